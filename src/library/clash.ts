import { z } from 'zod';
import { fileError, InputError, isInputError } from '../core/base/errors';
import { validate } from '../core/base/files/json';
import { listToXlsx } from '../core/base/files/workbook';
import { counted, formatCount } from '../core/base/text';
import { layOver } from '../core/exchange/navisworks/lay-over';
import { readNavisworks } from '../core/exchange/navisworks/read-navisworks';
import type { Clash } from '../core/features/clash/clash';
import { DEFAULT_TEST, planSearch, type ClashTest } from '../core/features/clash/clash-test';
import { clashesJson, clashesToCsv, clashesToGrid } from '../core/features/clash/export';
import { noPrevious, readPrevious, type Previous } from '../core/features/clash/previous';
import { readTestFile, type TestFile } from '../core/features/clash/test-file';
import { moveSettingsSchema } from '../core/features/moves/schemas';
import type { MoveSettings } from '../core/features/moves/settings';
import { countPiles, describePile, type AdvisedClash } from '../core/features/triage/advise';
import { BUILT_IN_TRIAGE } from '../core/features/triage/settings';
import { readTriageFile, type TriageFile } from '../core/features/triage/triage-file';
import { causeOfAll, PILES } from '../core/findings/agenda';
import { STATUS_LABELS, STATUSES } from '../core/findings/decision';
import { isPresent } from '../core/findings/finding';
import { DEFAULT_GROUPING, GROUP_KEYS, type Grouping } from '../core/findings/grouping';
import { withSettings, type Federation } from '../core/model/federation/federation';
import { Site } from '../core/model/federation/site';
import { areAllApart } from '../core/model/federation/strays';
import { accepted } from '../core/model/revision/held';
import { withBaselines } from '../core/model/revision/inherit';
import { columnSchema } from '../core/query/query-schema';
import { runClashTests } from '../workers/clash/run-clash-tests';
import { createClashPool, withPool } from '../workers/node/pools';
import { suggestMoves } from './clash-moves';
import {
  advise,
  censusJson,
  followRun,
  heldLinesOf,
  memoryJson,
  mergeAgendas,
  overlapsJson,
  reportOn,
} from './clash-report';
import { CLASH_WORDING, viewOf } from './clash-topics';
import { readInput, writeOutput, writeXlsx } from './files';
import { asJson, caveatsJson, millisecondsSince, open, type Models } from './models';
import {
  author,
  bcfVersion,
  millimetres,
  optionsSchema,
  path,
  tellOmissions,
  type BcfOutput,
  type CommonOptions,
} from './options';
import { writeTopics } from './write-topics';

export interface ClashOptions extends CommonOptions, BcfOutput {
  /** Millimetres of overlap that are no clash; 10 by default. */
  tolerance?: number;
  /** Also reports pairs closer than this many millimetres. */
  clearance?: number;
  /** Millimetres to keep free above and below, where those differ from `clearance`, which is then to the sides. */
  above?: number;
  below?: number;
  /** Whether the access spaces and reservations in the files are tested. By default they are with a clearance. */
  spaces?: boolean;
  /** `trades` is between models, and between the trades within one. It is the default, but for one model, where that is `all`. */
  scope?: 'trades' | 'between' | 'all';
  /** False turns the ignore rules off. */
  ignore?: boolean;
  /** The path of a file of clash tests. */
  tests?: string;
  /** The path of a file of triage rules. */
  triage?: string;
  /** Adds to each clash and row to fix the shortest move that clears it. Its settings are in millimetres. */
  suggest?: boolean | Partial<MoveSettings>;
  /** The path of an earlier result, whose ids and statuses are carried on, or of a Navisworks report (`.xml`). */
  previous?: string;
  /** Takes deliveries that have moved or have lost much since `previous` as they are. */
  accept?: boolean;
  /** One key or two. `radiusMm` is for the key `proximity`, `clusters` for the key of that name, and `column` for `property`. */
  groupBy?: Pick<Grouping, 'keys'> & Partial<Grouping>;
  /** Writes a table to this path. */
  csv?: string;
  /** Writes the same as a workbook to this path. */
  xlsx?: string;
}

const schema = optionsSchema({
  tolerance: millimetres.optional(),
  clearance: millimetres.optional(),
  above: millimetres.optional(),
  below: millimetres.optional(),
  spaces: z.boolean().optional(),
  scope: z.enum(['trades', 'between', 'all']).optional(),
  ignore: z.boolean().default(true),
  tests: path.optional(),
  triage: path.optional(),
  suggest: z.preprocess((given) => (given === true ? {} : given || undefined), moveSettingsSchema.optional()),
  previous: path.optional(),
  accept: z.boolean().optional(),
  groupBy: z
    .strictObject({
      keys: z.array(z.enum(GROUP_KEYS)).min(1).max(2),
      radiusMm: millimetres.default(DEFAULT_GROUPING.radiusMm),
      clusters: z.int().min(1).default(DEFAULT_GROUPING.clusters),
      column: columnSchema.optional(),
    })
    .refine(({ keys, column }) => column ?? !keys.includes('property'), 'the key "property" needs a "column"')
    .optional(),
  csv: path.optional(),
  xlsx: path.optional(),
  bcf: path.optional(),
  bcfVersion,
  author,
});

/** Options that are given override every test. */
async function chooseTests(options: ClashOptions): Promise<TestFile> {
  const file = options.tests
    ? readTestFile(options.tests, await readInput(options.tests))
    : { tests: [DEFAULT_TEST], sets: [] };
  const { clearance, above, below } = options;
  const adjust = (test: ClashTest): ClashTest => ({
    ...test,
    ...((clearance ?? above ?? below) !== undefined &&
      test.type !== 'duplicates' && {
        type: 'clearance',
        gapMm: clearance ?? (test.type === 'clearance' ? test.gapMm : 0),
        aboveMm: above,
        belowMm: below,
      }),
    spaces: options.spaces ?? test.spaces,
    toleranceMm: options.tolerance ?? test.toleranceMm,
    scope: options.scope ?? test.scope,
    ignore: options.ignore ? test.ignore : [],
  });
  return { ...file, tests: file.tests.map(adjust) };
}

/** A test that cannot run stops no other, as when a matrix has a heading for a trade that the models lack. */
function planTests(
  federation: Federation,
  { tests, sets }: TestFile,
  source: string | undefined,
  { memories }: Previous,
) {
  const refusals: string[] = [];
  const planned = tests.flatMap((test) => {
    try {
      const memory = memories.has(test.name)
        ? new Uint8Array(Buffer.from(memories.get(test.name) ?? '', 'base64'))
        : undefined;
      return { id: test.id, test, plan: { ...planSearch(federation, test, sets), memory } };
    } catch (error) {
      if (!isInputError(error)) throw error;
      const names = federation.members.map(({ name }) => name).join(', ');
      refusals.push(`${source ? `${source}, test "${test.name}"` : names}: ${error.message}`);
      return [];
    }
  });
  if (planned.length === 0 && refusals.length > 0) throw new InputError(refusals[0]);
  return { planned, refusals };
}

/** What `plenum clash` does, and the JSON that it gives. */
export async function findClashes(models: Models, given: ClashOptions = {}) {
  const options = validate('findClashes', given, schema);
  const tell = options.onMessage;
  const file = await chooseTests(options);
  const earlier =
    options.previous === undefined ? undefined : { name: options.previous, bytes: await readInput(options.previous) };
  const report = earlier && /\.xml$/i.test(earlier.name) ? readNavisworks(earlier.name, earlier.bytes) : undefined;
  if (earlier && report?.results.length === 0)
    throw fileError(earlier.name, 'it holds no results. Write a report of the tests as XML.');
  const previous: Previous = earlier && !report ? readPrevious(earlier.name, earlier.bytes) : noPrevious();
  const rules: TriageFile = options.triage
    ? readTriageFile(options.triage, await readInput(options.triage))
    : { settings: BUILT_IN_TRIAGE, sets: [] };
  const { federation: opened, loadMs } = await open(models, options);
  const census = options.accept ? previous.census.map(accepted) : previous.census;
  const federation = withSettings(census.length ? withBaselines(opened, census) : opened, {
    formulas: file.formulas,
    corrections: rules.settings,
  });
  const loaded = performance.now();

  const { planned, refusals } = planTests(federation, file, options.tests, previous);
  const untested = [...heldLinesOf(federation), ...refusals];
  untested.forEach((line) => tell(line));
  const found = await withPool(createClashPool(options.workers), (pool) => runClashTests(pool, federation, planned));
  const runs = planned.map(({ test, plan }, i) =>
    followRun({ federation, test, sets: file.sets, plan, found: found[i].found }, previous),
  );
  if (report) {
    const { decisions, matched, omissions } = layOver(
      federation,
      runs.flatMap(({ clashes }) => clashes),
      new Map(),
      report.results,
    );
    for (const holder of [previous, ...runs]) holder.decisions = decisions;
    tell(
      `${options.previous}: ${formatCount(matched)} of ${counted(report.results.length, 'result')} found among the clashes.`,
    );
    tellOmissions(omissions, tell);
  }
  const ofOtherTests = [...previous.clashes].map(([testName = '', own]) => ({
    testName,
    test: { id: testName },
    clashes: own.map((clash): Clash => (isPresent(clash) ? { ...clash, outcome: 'not-retested' } : clash)),
    decisions: previous.decisions,
  }));
  const timingsMs = { load: loadMs, clash: millisecondsSince(loaded) };
  const site = new Site(federation);
  const advised = runs.map((run) => {
    const triaged = advise(federation, run, rules, previous.rows);
    const mending = { test: run.test, sets: file.sets, units: 'metric' as const };
    const moves = options.suggest && suggestMoves(site, { ...mending, settings: options.suggest }, triaged.clashes);
    return { ...run, ...triaged, moves, clashes: moves?.clashes ?? triaged.clashes };
  });
  const reports = advised.map((run) => reportOn(federation, run, options.groupBy, run.moves));
  const clashes = reports
    .flatMap((report) => report.clashes)
    .concat(
      ofOtherTests.flatMap((run) =>
        clashesJson(advise(federation, run, rules, previous.rows).clashes, { federation, ...run }),
      ),
    );
  const tests = reports.map(({ summary }) => summary);
  const groups = options.groupBy && reports.flatMap((report) => report.groups ?? []);
  const agenda = mergeAgendas(reports.map((report) => report.agenda));

  for (const [i, { name, clashes: count, ignored }] of tests.entries()) {
    tell(`${name}: ${counted(count, 'clash', 'clashes')}`);
    const { changed } = found[i];
    if (changed !== undefined) tell(`  only the pairs of ${counted(changed, 'changed element')} were judged again`);
    for (const { rule, count: left } of ignored) if (left) tell(`  ignored ${formatCount(left)}: ${rule}`);
    const piles = countPiles(advised[i].clashes.filter(isPresent));
    if (count) tell(`  ${PILES.map((pile) => describePile(pile, piles[pile])).join(', ')}`);
    if (count && advised[i].moves) tell(`  ${advised[i].moves.summary}`);
  }
  for (const status of options.previous ? STATUSES : []) {
    const count = clashes.filter((clash) => clash.status === status).length;
    if (count) tell(`${STATUS_LABELS[status]}: ${formatCount(count)}`);
  }
  if (options.csv) await writeOutput(options.csv, clashesToCsv(clashes));
  if (options.xlsx) await writeXlsx(options.xlsx, await listToXlsx(clashesToGrid(clashes), 'Clashes'), tell);
  if (options.bcf) {
    const subjects = reports.flatMap((report) => report.subjects);
    await writeTopics(
      options.bcf,
      options,
      {
        federation,
        subjects,
        wording: CLASH_WORDING,
        decisions: previous.decisions,
        viewOf(own) {
          const view = viewOf(federation, own);
          if (causeOfAll(own)) return view;
          return (
            advised.find((run) => run.moves && run.clashes.includes(own[0] as AdvisedClash))?.moves?.addTo(view, own) ??
            view
          );
        },
      },
      tell,
    );
  }
  const caveats = caveatsJson(federation);
  return asJson({
    clashes,
    groups,
    agenda,
    rootCauses: reports.flatMap((report) => report.rootCauses),
    overlaps: overlapsJson(advised),
    tests,
    modelsMeet: !areAllApart(federation),
    ...caveats,
    warnings: [...caveats.warnings, ...untested],
    untested,
    census: censusJson(federation, previous.census),
    timingsMs,
    memory: memoryJson(planned.map(({ test }, i) => ({ test, memory: found[i].memory }))),
  });
}
