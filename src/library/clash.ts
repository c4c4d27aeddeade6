import { z } from 'zod';
import { InputError, messageOf } from '../core/base/errors';
import { validate } from '../core/base/files/json';
import { finish } from '../core/base/steps';
import { counted, formatCount } from '../core/base/text';
import { DEFAULT_TEST, planSearch, type ClashTest } from '../core/features/clash/clash-test';
import { clashesJson, clashesToCsv, groupJson } from '../core/features/clash/export';
import { describeRule } from '../core/features/clash/ignore';
import { followRevisions, readPrevious, type Previous } from '../core/features/clash/previous';
import { NO_RESULT, recordRun, type Run } from '../core/features/clash/result';
import { readTestFile, type TestFile } from '../core/features/clash/test-file';
import { STATUS_LABELS, STATUSES } from '../core/findings/decision';
import { isPresent } from '../core/findings/finding';
import { DEFAULT_GROUPING, GROUP_KEYS, groupFindings, type Grouping } from '../core/findings/grouping';
import type { Federation } from '../core/model/federation/federation';
import { areAllApart } from '../core/model/federation/strays';
import { runClashTests } from '../workers/clash/run-clash-tests';
import { createClashPool, withPool } from '../workers/node/pools';
import { CLASH_WORDING, subjectsOf, viewOf } from './clash-topics';
import { readInput, writeOutput } from './files';
import { asJson, caveatsJson, millisecondsSince, open, type Models } from './models';
import { bcfVersion, millimetres, optionsSchema, path, type BcfOutput, type CommonOptions } from './options';
import { writeTopics } from './write-topics';

export interface ClashOptions extends CommonOptions, BcfOutput {
  /** Millimetres of overlap that are no clash; 10 by default. */
  tolerance?: number;
  /** Also reports pairs closer than this many millimetres. */
  clearance?: number;
  /** By default between models, or all for one model. */
  scope?: 'between' | 'all';
  /** False turns the ignore rules off. */
  ignore?: boolean;
  /** The path of a file of clash tests. */
  tests?: string;
  /** The path of an earlier result, whose ids and statuses are carried on. */
  previous?: string;
  /** One key or two. `radiusMm` is for the key `proximity`, and `clusters` for the key of that name. */
  groupBy?: Pick<Grouping, 'keys'> & Partial<Grouping>;
  /** Writes a table to this path. */
  csv?: string;
}

const schema = optionsSchema({
  tolerance: millimetres.optional(),
  clearance: millimetres.optional(),
  scope: z.enum(['between', 'all']).optional(),
  ignore: z.boolean().default(true),
  tests: path.optional(),
  previous: path.optional(),
  groupBy: z
    .strictObject({
      keys: z.array(z.enum(GROUP_KEYS)).min(1).max(2),
      radiusMm: millimetres.default(DEFAULT_GROUPING.radiusMm),
      clusters: z.int().min(1).default(DEFAULT_GROUPING.clusters),
    })
    .optional(),
  csv: path.optional(),
  bcf: path.optional(),
  bcfVersion,
});

/** Options that are given override every test. */
async function chooseTests(options: ClashOptions): Promise<TestFile> {
  const file = options.tests
    ? readTestFile(options.tests, await readInput(options.tests))
    : { tests: [DEFAULT_TEST], sets: [] };
  const adjust = (test: ClashTest): ClashTest => ({
    ...test,
    ...(options.clearance !== undefined &&
      test.type !== 'duplicates' && { type: 'clearance', gapMm: options.clearance }),
    toleranceMm: options.tolerance ?? test.toleranceMm,
    scope: options.scope ?? test.scope,
    ignore: options.ignore ? test.ignore : [],
  });
  return { ...file, tests: file.tests.map(adjust) };
}

function planTests(federation: Federation, { tests, sets }: TestFile, source: string | undefined) {
  return tests.map((test) => {
    try {
      return { id: test.id, plan: planSearch(federation, test, sets) };
    } catch (error) {
      const names = federation.members.map(({ name }) => name).join(', ');
      throw new InputError(`${source ? `${source}, test "${test.name}"` : names}: ${messageOf(error)}`);
    }
  });
}

/** Takes the test's own earlier clashes out of `previous`. */
function reportOn(run: Run, previous: Previous, grouping: Grouping | undefined) {
  const { federation, test } = run;
  const earlier = [test.name, undefined].flatMap((name) => {
    const own = previous.clashes.get(name) ?? [];
    previous.clashes.delete(name);
    return own;
  });
  const before = { ...NO_RESULT, clashes: earlier.length ? followRevisions(federation, earlier, run.found) : [] };
  const { result, decisions } = recordRun(before, previous.decisions, run);
  // An earlier clash that a rule now ignores is neither there nor resolved.
  const nowIgnored = result.ignored
    .filter(({ outcome }) => outcome === 'active')
    .map((clash) => ({ ...clash, outcome: 'not-retested' as const }));
  const clashes = result.clashes.concat(nowIgnored);
  const groups = grouping && finish(groupFindings(clashes, { federation, decisions, grouping }));
  return {
    clashes: clashesJson(clashes, { federation, decisions, testName: test.name, groups }),
    groups: groups?.map((group) => ({ test: test.name, ...groupJson(group) })),
    subjects: subjectsOf(test, clashes, groups, decisions),
    summary: {
      name: test.name,
      clashes: clashes.filter(isPresent).length,
      ignored: test.ignore.flatMap((rule, i) =>
        rule.enabled ? [{ rule: describeRule(rule, 'metric'), count: result.ruleCounts[i] }] : [],
      ),
    },
  };
}

/** What `plenum clash` does, and the JSON that it gives. */
export async function findClashes(models: Models, given: ClashOptions = {}) {
  const options = validate('findClashes', given, schema);
  const tell = options.onMessage;
  const file = await chooseTests(options);
  const previous: Previous = options.previous
    ? readPrevious(options.previous, await readInput(options.previous))
    : { clashes: new Map(), decisions: new Map() };
  const { federation, loadMs } = await open(models, options);
  const loaded = performance.now();

  const planned = planTests(federation, file, options.tests);
  const found = await withPool(createClashPool(options.workers), (pool) => runClashTests(pool, federation, planned));
  const reports = file.tests.map((test, i) =>
    reportOn({ federation, test, sets: file.sets, plan: planned[i].plan, found: found[i] }, previous, options.groupBy),
  );
  const ofOtherTests = [...previous.clashes].flatMap(([testName = '', own]) =>
    clashesJson(
      own.map((clash) => (isPresent(clash) ? { ...clash, outcome: 'not-retested' } : clash)),
      { federation, decisions: previous.decisions, testName },
    ),
  );
  const clashes = reports.flatMap((report) => report.clashes).concat(ofOtherTests);
  const tests = reports.map(({ summary }) => summary);
  const groups = options.groupBy && reports.flatMap((report) => report.groups ?? []);
  const timingsMs = { load: loadMs, clash: millisecondsSince(loaded) };

  for (const { name, clashes: count, ignored } of tests) {
    tell(`${name}: ${counted(count, 'clash', 'clashes')}`);
    for (const { rule, count: left } of ignored) if (left) tell(`  ignored ${formatCount(left)}: ${rule}`);
  }
  for (const status of options.previous ? STATUSES : []) {
    const count = clashes.filter((clash) => clash.status === status).length;
    if (count) tell(`${STATUS_LABELS[status]}: ${formatCount(count)}`);
  }
  if (options.csv) await writeOutput(options.csv, clashesToCsv(clashes));
  if (options.bcf) {
    const subjects = reports.flatMap((report) => report.subjects);
    await writeTopics(
      options.bcf,
      options.bcfVersion,
      {
        federation,
        subjects,
        wording: CLASH_WORDING,
        decisions: previous.decisions,
        viewOf: (clash) => viewOf(federation, clash),
      },
      tell,
    );
  }
  return asJson({
    clashes,
    groups,
    tests,
    modelsMeet: !areAllApart(federation),
    ...caveatsJson(federation),
    timingsMs,
  });
}
