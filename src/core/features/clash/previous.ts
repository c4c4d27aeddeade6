/** An earlier result of `plenum clash`, read back so that a new run can be compared with it. */
import { z } from 'zod';
import { addTo, groupBy, maxBy } from '../../base/collections';
import { parseJsonFile, validate } from '../../base/files/json';
import { PRIORITIES, VERDICTS } from '../../findings/agenda';
import { STATUSES, type Decision, type Decisions } from '../../findings/decision';
import { elementsKeyOf } from '../../findings/track';
import { boxAround } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import { distance } from '../../geometry/vector';
import { keyOfRef, memberNamed, resolve, rowsWithGuid, type ElementRef } from '../../model/federation/element-ref';
import type { Federation } from '../../model/federation/federation';
import { severityOf, type Clash } from './clash';
import { CLASH_KINDS } from './pair-judge';
import type { Intrusion } from './search';

const elementSchema = z.object({
  model: z.string(),
  guid: z.string(),
  repeat: z.int().optional(),
  class: z.string().default(''),
  name: z
    .string()
    .nullish()
    .transform((name) => name ?? ''),
});

const clashSchema = z.object({
  id: z.string(),
  test: z.string().optional(),
  title: z.string().default('Clash'),
  a: elementSchema,
  b: elementSchema,
  kind: z.enum(CLASH_KINDS),
  depthMm: z.number().optional(),
  gapMm: z.number().optional(),
  toleranceMm: z.number().optional(),
  space: z
    .object({ of: z.enum(['a', 'b']), depthMm: z.number(), zone: z.array(z.number()).length(12).optional() })
    .transform(({ of, depthMm, zone }): Intrusion => ({ of: of === 'a' ? 0 : 1, depth: depthMm / 1000, zone }))
    .optional(),
  point: z.tuple([z.number(), z.number(), z.number()]),
  approximate: z.boolean().default(false),
  status: z.enum(STATUSES).default('active'),
  /** What a clash that is not retested goes back to when it is found again. */
  decided: z.enum(['reviewed', 'approved']).optional(),
  approvedMm: z.number().optional(),
  assignee: z.string().optional(),
  priority: z.enum(PRIORITIES).optional(),
  note: z.string().optional(),
  triage: z
    .object({ verdict: z.enum(VERDICTS), overruled: z.boolean().optional(), row: z.string().optional() })
    .optional(),
});

const resultSchema = z.object(
  {
    clashes: z.array(clashSchema, 'a result of "plenum clash" has a list here'),
    memory: z.record(z.string(), z.string()).default({}).catch({}),
  },
  'this is not a result of "plenum clash"',
);

export interface Previous {
  /** By the name of their test, where the file gives it. */
  clashes: Map<string | undefined, Clash[]>;
  decisions: Decisions;
  /** By the id of a clash: the row to fix that it was in. */
  rows: ReadonlyMap<string, string>;
  /** By the name of a test: the memory of its run, in base64. */
  memories: ReadonlyMap<string, string>;
}

export function readPrevious(fileName: string, bytes: Uint8Array): Previous {
  const clashes: Previous['clashes'] = new Map();
  const decisions = new Map<string, Decision>();
  const rows = new Map<string, string>();
  const result = validate(fileName, parseJsonFile(fileName, bytes), resultSchema);
  for (const row of result.clashes) {
    const { id, title, kind, point, approximate, toleranceMm, space, status, assignee, priority, note } = row;
    const size = (row.depthMm ?? row.gapMm ?? 0) / 1000;
    const outcome = status === 'resolved' || status === 'not-retested' ? status : 'active';
    const severity = severityOf({ kind, size, space });
    addTo(clashes, row.test, {
      id,
      title,
      elements: [row.a, row.b],
      point,
      severity,
      outcome,
      kind,
      size,
      approximate,
      toleranceMm,
      space,
    });
    const decided = status === 'reviewed' || status === 'approved' ? status : row.decided;
    const approvedSeverity = decided === 'approved' ? (row.approvedMm ?? severity) : undefined;
    const verdict = row.triage?.overruled ? row.triage.verdict : undefined;
    decisions.set(id, { status: decided, approvedSeverity, assignee, priority, note, verdict });
    if (row.triage?.verdict === 'fix' && row.triage.row) rows.set(id, row.triage.row);
  }
  return { clashes, decisions, rows, memories: new Map(Object.entries(result.memory)) };
}

/** Metres. A clash between elements of the same classes, this near an old one, is that one under new GlobalIds. */
const SAME_SPOT = 0.01;
/** Metres. The same, where both elements have kept their names too: a clash that deepens moves a little. */
const NEARBY = 0.1;

/** The JSON names files without their folders, so the GlobalId must tell two of one name apart. */
function amongNamesakes(federation: Federation, ref: ElementRef): ElementRef {
  const namesakes = federation.members.filter(({ model }) => model.source.fileName === ref.model);
  const holder = namesakes.find(({ model }) => rowsWithGuid(model, ref.guid).length > 0);
  return holder ? { ...ref, model: holder.name } : ref;
}

/** Renames the elements of earlier clashes to what they are now: files get new names, and some exporters new GlobalIds. */
export function followRevisions(federation: Federation, written: Clash[], found: Clash[]): Clash[] {
  const mapRefs = (clashes: Clash[], change: (ref: ElementRef) => ElementRef) =>
    clashes.map((clash): Clash => ({ ...clash, elements: [change(clash.elements[0]), change(clash.elements[1])] }));
  const previous = mapRefs(written, (ref) => amongNamesakes(federation, ref));
  const oldRefs = groupBy(
    previous.flatMap(({ elements }) => elements),
    ({ model }) => model,
  );
  const newNames = new Map<string, string>();
  const withNewName = (ref: ElementRef) => ({ ...ref, model: newNames.get(ref.model) ?? ref.model });

  for (const [name, refs] of oldRefs) {
    const sharedWith = federation.members
      .filter((member) => member.name === name || !oldRefs.has(member.name))
      .map((member) => ({ member, count: refs.filter(({ guid }) => rowsWithGuid(member.model, guid).length).length }));
    const best = maxBy(sharedWith, ({ count }) => count);
    if (!memberNamed(federation, name) && best && 4 * best.count >= refs.length) newNames.set(name, best.member.name);
  }
  const renamed = mapRefs(previous, withNewName);

  const known = new Set(renamed.map(elementsKeyOf));
  const unknown = found.filter((clash) => !known.has(elementsKeyOf(clash)));
  const tree = new BoxTree(unknown.flatMap(({ point }) => boxAround(point, 0)));
  const successors = new Map<string, ElementRef>();
  const mayBecome = (old: ElementRef, now: ElementRef) =>
    resolve(federation, old)
      ? keyOfRef(old) === keyOfRef(now)
      : old.class === now.class &&
        (old.model === now.model || (!memberNamed(federation, old.model) && !oldRefs.has(now.model)));
  const pairings = renamed.flatMap(({ elements, point }) =>
    tree.search(boxAround(point, NEARBY)).flatMap((index) => {
      const apart = distance(unknown[index].point, point);
      return [unknown[index].elements, unknown[index].elements.toReversed()].flatMap((pair) => {
        const sameNames = pair.filter(({ name }, i) => name === elements[i].name).length;
        const isNear = apart <= (sameNames === 2 ? NEARBY : SAME_SPOT);
        return isNear && elements.every((old, i) => mayBecome(old, pair[i]))
          ? [{ elements, pair, score: sameNames - apart }]
          : [];
      });
    }),
  );
  // The likest first, and one to one.
  const taken = new Set<string>();
  const isFree = (old: ElementRef, now: ElementRef) => {
    const successor = successors.get(keyOfRef(old));
    return successor ? keyOfRef(successor) === keyOfRef(now) : !taken.has(keyOfRef(now));
  };
  for (const { elements, pair } of pairings.sort((p, q) => q.score - p.score)) {
    if (!elements.every((old, i) => isFree(old, pair[i]))) continue;
    pair.forEach((now, i) => {
      successors.set(keyOfRef(elements[i]), now);
      taken.add(keyOfRef(now));
      newNames.set(elements[i].model, now.model);
    });
  }
  return mapRefs(renamed, (ref) => successors.get(keyOfRef(ref)) ?? withNewName(ref));
}
