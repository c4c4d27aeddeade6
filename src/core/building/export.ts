/** The building as a list of things, for JSON and CSV. */
import { groupBy, maxBy, unique } from '../base/collections';
import { writeTable, type TableColumn } from '../base/files/csv';
import { toMillimetres } from '../base/units';
import { pointJson } from '../geometry/point-json';
import { elementJson, refOf } from '../model/federation/element-ref';
import type { Federation } from '../model/federation/federation';
import { shareWithin } from '../model/federation/form';
import { rowsOn } from './across/seen';
import { levelOfThing } from './describe';
import { fallOf, lineOf } from './runs';
import { endsOf } from './survey/line';
import { isObstacle, isRun, Thing, thingAt, wholeOf } from './thing';
import { leadersOf } from './twins';

/** The element that stands for the thing that this one is a part of, the insulation of, or a twin of. */
function headOf(thing: Thing): Thing {
  const passed = new Set<Thing>();
  for (let one = thing; ;) {
    const own = one;
    const leader = maxBy(
      leadersOf(own),
      ({ form }) => shareWithin(own.form, form, 0.03) + shareWithin(form, own.form, 0.03),
    );
    if (!leader || passed.add(own).has(leader)) return thingAt(own.member, wholeOf(own));
    one = leader;
  }
}

export function thingsJson({ members }: Federation) {
  const all = members.flatMap((member) =>
    [...rowsOn(member, 'fabric'), ...rowsOn(member, 'services')]
      .sort((p, q) => p - q)
      .map((row) => thingAt(member, row)),
  );
  return Array.from(groupBy(all, headOf), ([head, own]) => {
    // A whole may have no shape but that of its parts.
    const lead = own.includes(head) ? head : (own.find(({ member }) => member === head.member) ?? own[0]);
    const line = isRun(lead) ? lineOf(lead) : undefined;
    const fall = lead.line && fallOf(lead.line);
    return {
      elements: unique([head, ...own]).map((thing) => elementJson(refOf(thing))),
      sort: lead.sort,
      trade: lead.trade,
      storey: levelOfThing(lead)?.name ?? null,
      system: lead.system || null,
      sectionMm: line ? line.size.map(toMillimetres) : null,
      why: lead.taken.why,
      sure: lead.taken.isSure,
      company: lead.company,
      phase: lead.phase ?? null,
      obstacle: isObstacle(lead),
      centreLine: lead.line && endsOf(lead.line).map(pointJson),
      fall: fall && +fall.toFixed(4),
    };
  });
}

type ThingJson = ReturnType<typeof thingsJson>[number];

const COLUMNS: TableColumn<ThingJson>[] = [
  ['Model', ({ elements }) => elements[0].model],
  ['GlobalId', ({ elements }) => elements[0].guid],
  ['Class', ({ elements }) => elements[0].class],
  ['Name', ({ elements }) => elements[0].name],
  ['Elements', ({ elements }) => elements.length],
  ['Sort', ({ sort }) => sort],
  ['Trade', ({ trade }) => trade],
  ['Company', ({ company }) => company],
  ['Storey', ({ storey }) => storey ?? ''],
  ['System', ({ system }) => system ?? ''],
  ['Width (mm)', ({ sectionMm }) => sectionMm?.[0]],
  ['Height (mm)', ({ sectionMm }) => sectionMm?.[1]],
  ['Phase', ({ phase }) => phase ?? ''],
  ['Sure', ({ sure }) => (sure ? 'yes' : 'no')],
  ['Why', ({ why }) => why],
];

export const thingsToCsv = (things: ThingJson[]): string => writeTable(COLUMNS, things);
