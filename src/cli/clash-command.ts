import { Command, Option } from 'commander';
import { DEFAULT_TEST, planSearch, type ClashTest } from '../core/clash/clash-test';
import { clashesToCsv, clashJson } from '../core/clash/export';
import { applyRules, describeRule } from '../core/clash/ignore';
import { readTestFile, type TestFile } from '../core/clash/test-file';
import { InputError, messageOf } from '../core/errors';
import { elementJson, refOf } from '../core/federation/element-ref';
import type { Federation } from '../core/federation/federation';
import { counted, formatCount } from '../core/text';
import { createClashPool } from '../workers/node/pools';
import { runClashTests } from '../workers/run-clash-tests';
import { readInput, tell, writeOutput } from './files';
import { loadFederation } from './load-federation';
import { millimetres, workersOption } from './options';

interface ClashOptions {
  tolerance?: number;
  clearance?: number;
  scope?: 'between' | 'all';
  ignore: boolean;
  tests?: string;
  workers: number;
  json?: string;
  csv?: string;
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
  .option('--json <file>', 'write JSON here (default: standard output)')
  .option('--csv <file>', 'write a CSV table here')
  .action(findClashes);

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

async function findClashes(paths: string[], options: ClashOptions): Promise<void> {
  const file = await chooseTests(options);
  const started = performance.now();
  const federation = await loadFederation(paths, options.workers);
  const loaded = performance.now();

  const found = await runClashTests(
    createClashPool(options.workers),
    federation,
    planTests(federation, file, options.tests),
  );
  const outcomes = file.tests.map((test, i) => ({ test, ...applyRules(federation, found[i], test.ignore, file.sets) }));
  const clashes = outcomes.flatMap(({ test, kept }) => kept.map((clash) => clashJson(federation, clash, test.name)));
  const tests = outcomes.map(({ test, kept, counts }) => ({
    name: test.name,
    clashes: kept.length,
    ignored: test.ignore.flatMap((rule, i) =>
      rule.enabled ? [{ rule: describeRule(rule, 'metric'), count: counts[i] }] : [],
    ),
  }));
  const unchecked = federation.members.flatMap((member) =>
    member.model.unmeshed.map((row) => elementJson(refOf({ member, model: member.model, row }))),
  );
  const timingsMs = { load: Math.round(loaded - started), clash: Math.round(performance.now() - loaded) };

  for (const { name, clashes: count, ignored } of tests) {
    tell(`${name}: ${counted(count, 'clash', 'clashes')}`);
    for (const { rule, count: left } of ignored) if (left) tell(`  ignored ${formatCount(left)}: ${rule}`);
  }
  if (options.csv) await writeOutput(options.csv, clashesToCsv(clashes));
  const jsonPath = options.json ?? (options.csv ? undefined : '-');
  if (jsonPath) await writeOutput(jsonPath, `${JSON.stringify({ clashes, tests, unchecked, timingsMs }, null, 2)}\n`);
}
