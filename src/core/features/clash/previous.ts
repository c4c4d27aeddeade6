/** An earlier result of `plenum clash`, read back so that a new run can be compared with it. */
import { z } from 'zod';
import { addTo, groupBy } from '../../base/collections';
import { parseJsonFile, validate } from '../../base/files/json';
import { PRIORITIES, VERDICTS } from '../../findings/agenda';
import { STATUSES, withoutBlanks, type Decision, type Decisions } from '../../findings/decision';
import { boxAround } from '../../geometry/box';
import { keyOfRef, rowsWithGuid, type ElementRef } from '../../model/federation/element-ref';
import type { Federation } from '../../model/federation/federation';
import type { Census } from '../../model/federation/census';
import { censusSchema } from '../../model/federation/schemas';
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
  provisional: z.boolean().optional(),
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
    census: z.array(censusSchema).optional(),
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
  /** Of each model, as it was last delivered sound. */
  census: Census[];
}

const MOST_LANDMARKS = 32;

/** A result that has no census still tells where the elements were that clashed. */
function censusFrom(clashes: readonly Clash[]): Census[] {
  const mentions = clashes
    .filter(({ outcome }) => outcome !== 'resolved')
    .flatMap(({ elements, point }) => elements.map((ref) => ({ ref, point })));
  return Array.from(
    groupBy(mentions, ({ ref }) => ref.model),
    ([model, own]) => {
      const all = Array.from(groupBy(own, ({ ref }) => keyOfRef(ref)).values(), ([{ ref, point }]) => ({
        guid: ref.guid,
        class: ref.class,
        box: boxAround(point, 0),
      }));
      const step = Math.ceil(all.length / MOST_LANDMARKS);
      return { model, hash: '', count: all.length, landmarks: all.filter((_, i) => i % step === 0) };
    },
  );
}

export const noPrevious = (): Previous => ({
  clashes: new Map(),
  decisions: new Map(),
  rows: new Map(),
  memories: new Map(),
  census: [],
});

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
      isProvisional: row.provisional,
    });
    const decided = status === 'reviewed' || status === 'approved' ? status : row.decided;
    const approvedSeverity = decided === 'approved' ? (row.approvedMm ?? severity) : undefined;
    const verdict = row.triage?.overruled ? row.triage.verdict : undefined;
    const decision = withoutBlanks({ status: decided, approvedSeverity, assignee, priority, note, verdict });
    if (Object.keys(decision).length) decisions.set(id, decision);
    if (row.triage?.verdict === 'fix' && row.triage.row) rows.set(id, row.triage.row);
  }
  return {
    clashes,
    decisions,
    rows,
    memories: new Map(Object.entries(result.memory)),
    census: result.census ?? censusFrom([...clashes.values()].flat()),
  };
}

/** The JSON names files without their folders, so the GlobalId must tell two of one name apart. */
function amongNamesakes(federation: Federation, ref: ElementRef): ElementRef {
  const namesakes = federation.members.filter(({ model }) => model.source.fileName === ref.model);
  const holder = namesakes.find(({ model }) => rowsWithGuid(model, ref.guid).length > 0);
  return holder ? { ...ref, model: holder.name } : ref;
}

/** Gives the elements of earlier clashes the names that their models have now. The models have their baselines. */
export function withPresentNames(federation: Federation, written: Clash[]): Clash[] {
  const follow = (given: ElementRef): ElementRef => {
    const ref = amongNamesakes(federation, given);
    const heirs = federation.members.filter(({ baselines }) => baselines?.some(({ model }) => model === ref.model));
    const holder = heirs.find(({ model }) => rowsWithGuid(model, ref.guid).length > 0);
    return { ...ref, model: (holder ?? heirs.at(0))?.name ?? ref.model };
  };
  return written.map((clash) => ({ ...clash, elements: [follow(clash.elements[0]), follow(clash.elements[1])] }));
}
