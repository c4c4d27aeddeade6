import { Command, InvalidArgumentError, Option } from 'commander';
import { InputError, messageOf } from '../core/base/errors';
import { finish } from '../core/base/steps';
import { counted, formatCount } from '../core/base/text';
import type { BcfVersion } from '../core/exchange/bcf/write-viewpoint';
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
import { runClashTests } from '../workers/clash/run-clash-tests';
import { createClashPool } from '../workers/node/pools';
import { CLASH_WORDING, subjectsOf, viewOf } from './clash-topics';
import { readInput, tell, writeJson, writeOutput } from './files';
import { loadFederation, uncheckedJson } from './load-federation';
import { bcfVersionOption, FOUND_SOMETHING, millimetres, wholeNumber, workersOption } from './options';
import { writeTopics } from './write-topics';

interface ClashOptions {
  tolerance?: number;
  clearance?: number;
  scope?: 'between' | 'all';
  ignore: boolean;
  tests?: string;
  workers: number;
  previous?: string;
  groupBy?: Grouping;
  failOnNew?: boolean;
  json?: string;
  csv?: string;
  bcf?: string;
  bcfVersion: BcfVersion;
}

export const clashCommand = new Command('clash')
  .description('find the clashes between IFC models')
  .argument('<model...>', '.ifc or .ifczip files')
  .option('--tolerance <mm>', 'overlap that is no clash (default: 10)', millimetres)
  .option('--clearance <mm>', 'also report pairs closer than this', millimetres)
  .addOption(new Option('--scope <scope>', 'default: between models, or all for one model').choices(['between', 'all']))
  .option('--no-ignore', 'turn the ignore rules off')
  .option('--tests <file>', 'run the clash tests in this JSON file')
  .addOption(workersOption())
  .option('--previous <file>', 'an earlier JSON result, whose ids and statuses are carried on')
  .option('--group-by <key>', `one key, or two with a comma between: ${GROUP_KEYS.join(', ')}`, parseGrouping)
  .option('--fail-on-new', 'exit with status 1 if there is a new clash')
  .option('--json <file>', 'write JSON here (default: standard output)')
  .option('--csv <file>', 'write a CSV table here')
  .option('--bcf <file>', 'write a topic for each open clash, or each group, here')
  .addOption(bcfVersionOption())
  .action(findClashes);

/** Such as "storey,grid", "proximity:1500" or "clusters:8". */
function parseGrouping(text: string): Grouping {
  const grouping: Grouping = { ...DEFAULT_GROUPING, keys: [] };
  for (const [name, setting] of text.split(',').map((part) => part.trim().toLowerCase().split(':'))) {
    const key = GROUP_KEYS.find((known) => known === name);
    if (!key || grouping.keys.push(key) > 2)
      throw new InvalidArgumentError(`Give one or two of: ${GROUP_KEYS.join(', ')}.`);
    if (setting === undefined) continue;
    if (key === 'proximity') grouping.radiusMm = millimetres(setting);
    else if (key === 'clusters') grouping.clusters = wholeNumber(1, 1000)(setting);
    else throw new InvalidArgumentError('Only proximity and clusters take a number.');
  }
  return grouping;
}

/** Flags that are given override every test. */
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

async function findClashes(paths: string[], options: ClashOptions): Promise<void> {
  const file = await chooseTests(options);
  const previous: Previous = options.previous
    ? readPrevious(options.previous, await readInput(options.previous))
    : { clashes: new Map(), decisions: new Map() };
  const started = performance.now();
  const federation = await loadFederation(paths, options.workers);
  const loaded = performance.now();

  const planned = planTests(federation, file, options.tests);
  const found = await runClashTests(createClashPool(options.workers), federation, planned);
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
  const timingsMs = { load: Math.round(loaded - started), clash: Math.round(performance.now() - loaded) };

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
    await writeTopics(options.bcf, options.bcfVersion, {
      federation,
      subjects,
      wording: CLASH_WORDING,
      decisions: previous.decisions,
      viewOf: (clash) => viewOf(federation, clash),
    });
  }
  await writeJson(options.json, [options.csv, options.bcf], {
    clashes,
    groups,
    tests,
    unchecked: uncheckedJson(federation),
    timingsMs,
  });
  if (options.failOnNew && clashes.some(({ status }) => status === 'new')) process.exitCode = FOUND_SOMETHING;
}
