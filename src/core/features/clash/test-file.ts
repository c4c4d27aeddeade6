/** The JSON file that holds clash tests and the selection sets that they use. See docs/clash-tests.md. */
import { z } from 'zod';
import { checkFormat, checkUnique, parseJsonFile, validate } from '../../base/files/json';
import { nameSchema } from '../../base/files/schemas';
import { hashText } from '../../base/hash';
import type { Formula } from '../../model/formula/formula';
import { EVERYTHING, type SelectionSet } from '../../query/query';
import { checkFormulas, checkQueries, formulaSchema, querySchema, setSchema } from '../../query/query-schema';
import { BUILT_IN_RULES, DEFAULT_TEST, queriesOf, SCOPES, TEST_TYPES, type ClashTest } from './clash-test';

const FORMAT = 'plenum-clash-tests';
const VERSION = 1;

export interface TestFile {
  tests: readonly ClashTest[];
  sets: readonly SelectionSet[];
  formulas?: readonly Formula[];
}

const enabled = z.boolean().default(true);
const millimetres = z.number('must be a number of millimetres').min(0, 'cannot be negative');

const ruleSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.enum([...BUILT_IN_RULES, 'same-system']), enabled }),
  z.strictObject({ kind: z.literal('small-pipes'), diameterMm: millimetres, enabled }),
  z.strictObject({ kind: z.literal('queries'), name: nameSchema, a: querySchema, b: querySchema, enabled }),
]);

export const testSchema = z
  .strictObject({
    id: z.string().min(1).optional(),
    name: nameSchema,
    a: querySchema.default(EVERYTHING),
    b: querySchema.default(EVERYTHING),
    type: z.enum(TEST_TYPES).default(DEFAULT_TEST.type),
    toleranceMm: millimetres.default(DEFAULT_TEST.toleranceMm),
    gapMm: millimetres.default(DEFAULT_TEST.gapMm),
    aboveMm: millimetres.optional(),
    belowMm: millimetres.optional(),
    spaces: z.boolean().optional(),
    zones: z.array(z.strictObject({ of: querySchema, depthMm: millimetres.min(1, 'must be 1 or more') })).optional(),
    scope: z.enum(SCOPES).default('auto'),
    ignore: z.array(ruleSchema).default(DEFAULT_TEST.ignore),
  })
  .transform((test): ClashTest => ({ ...test, id: test.id ?? hashText(test.name) }));

const fileSchema = z.strictObject({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  sets: z.array(setSchema).default([]),
  formulas: z.array(formulaSchema).optional(),
  tests: z.array(testSchema).min(1, 'the file holds no tests'),
});

export function readTestFile(fileName: string, bytes: Uint8Array): TestFile {
  const json = parseJsonFile(fileName, bytes);
  checkFormat(fileName, json, FORMAT, VERSION, 'a file of clash tests');
  const { tests, sets, formulas } = validate(fileName, json, fileSchema);
  checkUnique(fileName, {
    'test name': tests.map((test) => test.name),
    'test id': tests.map((test) => test.id),
    'set name': sets.map((set) => set.name),
  });
  checkFormulas(fileName, formulas ?? []);
  checkQueries(fileName, tests.flatMap(queriesOf), sets);
  return { tests, sets, formulas };
}

export const writeTestFile = ({ tests, sets, formulas }: TestFile): string =>
  `${JSON.stringify({ format: FORMAT, version: VERSION, sets, formulas: formulas?.length ? formulas : undefined, tests }, null, 2)}\n`;
