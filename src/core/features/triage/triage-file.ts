/** The JSON file that holds triage rules and what goes with them. See docs/triage.md. */
import { z } from 'zod';
import { checkFormat, checkUnique, parseJsonFile, validate } from '../../base/files/json';
import { keyOf } from '../../base/files/schemas';
import { SORTS } from '../../building/sorts/sorts';
import { PRIORITIES, VERDICTS } from '../../findings/agenda';
import { DISCIPLINES, PHASES } from '../../model/survey';
import type { SelectionSet } from '../../query/query';
import { checkQueries, querySchema, setSchema } from '../../query/query-schema';
import { MANNER_LABELS } from './manner';
import { STANDINGS } from './movers';
import { DEFAULT_RULES } from './rules';
import { queriesOfTriage, type TriageSettings } from './settings';

const FORMAT = 'plenum-triage';
const VERSION = 1;

export interface TriageFile {
  settings: TriageSettings;
  sets: readonly SelectionSet[];
}

const sort = z.enum(SORTS);

const sideSchema = z.strictObject({ is: z.array(sort).default([]), where: querySchema.optional() }).default({ is: [] });

const ruleSchema = z.strictObject({
  a: sideSchema,
  meets: keyOf(MANNER_LABELS).default('any'),
  b: sideSchema,
  verdict: z.enum(VERDICTS),
  priority: z.enum(PRIORITIES).default('Normal'),
  reason: z.string('a rule needs a "reason"').trim().min(1, 'a reason cannot be empty'),
  enabled: z.boolean().default(true),
});

const settingsFields = {
  rules: z.array(ruleSchema).optional(),
  order: z
    .array(z.enum(STANDINGS))
    .refine(
      (order) => order.length === STANDINGS.length && new Set(order).size === order.length,
      `name each of these once: ${STANDINGS.join(', ')}`,
    )
    .optional(),
  words: z.partialRecord(sort, z.array(z.string())).default({}),
  types: z
    .array(
      z.strictObject({
        class: z.string(),
        type: z.string(),
        sort: sort.optional(),
        trade: z.enum(DISCIPLINES).optional(),
        phase: z.enum(PHASES).optional(),
      }),
    )
    .optional(),
  storeys: z.array(z.strictObject({ name: z.string(), elevationMm: z.number() })).optional(),
  rulings: z
    .array(z.strictObject({ model: z.string(), other: z.string(), answer: z.enum(['supersedes', 'different']) }))
    .default([]),
};

export const triageSchema: z.ZodType<TriageSettings> = z.object(settingsFields);

const fileSchema = z.strictObject({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  sets: z.array(setSchema).default([]),
  /** Whether the built-in rules follow the file's own. */
  thenBuiltIn: z.boolean().default(false),
  ...settingsFields,
});

export function readTriageFile(fileName: string, bytes: Uint8Array): TriageFile {
  const json = parseJsonFile(fileName, bytes);
  checkFormat(fileName, json, FORMAT, VERSION, 'a file of triage rules');
  const { sets, thenBuiltIn, rules, order, words, types, storeys, rulings } = validate(fileName, json, fileSchema);
  const settings = {
    rules: rules && thenBuiltIn ? [...rules, ...DEFAULT_RULES] : rules,
    order,
    words,
    types,
    storeys,
    rulings,
  };
  checkUnique(fileName, { 'set name': sets.map((set) => set.name) });
  checkQueries(fileName, queriesOfTriage(settings), sets);
  return { settings, sets };
}

/** The built-in rules and order are written out, so that the file says all that was used. */
export function writeTriageFile({ settings, sets }: TriageFile): string {
  const { rules = DEFAULT_RULES, order = STANDINGS, words, types, storeys, rulings } = settings;
  return `${JSON.stringify({ format: FORMAT, version: VERSION, rules, order, words, types, storeys, rulings, sets }, null, 2)}\n`;
}
