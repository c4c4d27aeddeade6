/** What whoever has to change an element must know, to find it in their own model. */
import { groupBy, unique } from '../../base/collections';
import { withoutExtension } from '../../base/text';
import { formatSize, type UnitSystem } from '../../base/units';
import { storeyAt } from '../../building/places/levels';
import { describeSection, lineOf } from '../../building/runs';
import { isRun, thingOf, type Thing } from '../../building/thing';
import { floorAt, spanAt } from '../../features/heights/overhead';
import { placeOfFinding } from '../../features/heights/places';
import { nameOfRef } from '../../findings/grouping';
import type { Party } from '../../findings/parties';
import { resolve } from '../../model/federation/element-ref';
import type { Federation } from '../../model/federation/federation';
import { isShaped } from '../../model/federation/located';
import { elementNumberOf } from '../../model/federation/tool-ids';
import type { BriefElement } from './topic';

const whole = (metres: number): number => Math.round(1000 * metres) / 1000;

function sizeOf(thing: Thing, units: UnitSystem): string {
  const line = isRun(thing) ? lineOf(thing) : undefined;
  return line ? describeSection(line, units) : formatSize(thing.form.size.map(whole).reverse(), units);
}

export function toBriefElement(
  federation: Federation,
  { element, noun, color, finding }: Party,
  units: UnitSystem,
): BriefElement {
  const found = resolve(federation, element);
  const named = { name: nameOfRef(element), noun, model: element.model, guid: element.guid, color };
  const toolId = found && elementNumberOf(found.model, found.row);
  if (!found || !finding || !isShaped(found)) return { ...named, ...(toolId && { toolId }) };
  const thing = thingOf(found);
  const point = placeOfFinding(federation, finding);
  const height = formatSize(whole(spanAt(thing, finding.point)[0] - floorAt(federation, point)), units);
  return {
    ...{ ...named, ...(toolId && { toolId }), ...(thing.system && { system: thing.system }) },
    size: sizeOf(thing, units),
    height,
    storey: storeyAt(federation, point).name,
  };
}

/** For each model, as Revit's Select by ID takes them. */
export function idLinesOf(elements: readonly BriefElement[]): string[] {
  const lists = groupBy(
    elements.filter(({ toolId }) => toolId),
    ({ model }) => model,
  );
  return Array.from(
    lists,
    ([model, own]) => `Element ids in ${withoutExtension(model)}: ${unique(own.map(({ toolId }) => toolId)).join(';')}`,
  );
}
