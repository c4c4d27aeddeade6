import { z } from 'zod';
import { fileError } from '../base/errors';
import { checkUnique } from '../base/files/json';
import { keyOf, nameSchema } from '../base/files/schemas';
import type { Formula } from '../model/formula/formula';
import { COLUMN_LABELS, type Column } from './column';
import { faultOf } from './computed';
import { EVERYTHING, FIELDS, mapConditions, OPERATORS, type Query, type SelectionSet } from './query';
import { whyUnusable } from './select';

const conditionSchema = z
  .strictObject({
    field: z.enum(FIELDS),
    property: z.string().optional(),
    op: z.enum(OPERATORS).default('is'),
    value: z.union([z.string(), z.number(), z.boolean()]).transform(String).default(''),
    matchCase: z.boolean().optional(),
    ignoreAccents: z.boolean().optional(),
    ignoreWidths: z.boolean().optional(),
  })
  .refine(({ field, property }) => field !== 'property' || property, 'a property condition needs a "property" name');

/** Chooses the form by its key, so that an error speaks of that form alone. */
export const querySchema: z.ZodType<Query> = z.looseObject({}).transform((value, context): Query => {
  const schema =
    'all' in value
      ? z.strictObject({ all: z.array(querySchema) })
      : 'any' in value
        ? z.strictObject({ any: z.array(querySchema) })
        : 'not' in value
          ? z.strictObject({ not: querySchema })
          : conditionSchema;
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  for (const { message, path } of parsed.error.issues) context.addIssue({ code: 'custom', message, path });
  return z.NEVER;
});

export const columnSchema = z.object({
  field: keyOf(COLUMN_LABELS),
  property: z.string().optional(),
}) satisfies z.ZodType<Column>;

export const setSchema = z.strictObject({
  name: nameSchema,
  folder: z.array(z.string()).optional(),
  query: querySchema,
});

export const formulaSchema = z.strictObject({ name: nameSchema, formula: z.string() });

/** Refuses a file if one of its queries or sets cannot be run. One that is marked as not carried over is refused when used. */
export function checkQueries(fileName: string, queries: readonly Query[], sets: readonly SelectionSet[]): void {
  const unmarked = (query: Query) => mapConditions(query, (one) => (one.field === 'unsupported' ? EVERYTHING : one));
  const own = sets.map((set) => ({ ...set, query: unmarked(set.query) }));
  const why = whyUnusable({ all: [...queries.map(unmarked), ...own.map(({ query }) => query)] }, own);
  if (why) throw fileError(fileName, why);
}

export function checkFormulas(fileName: string, formulas: readonly Formula[]): void {
  checkUnique(fileName, { 'formula name': formulas.map(({ name }) => name.toLowerCase()) });
  for (const formula of formulas) {
    const fault = faultOf(formula, formulas);
    if (fault) throw fileError(fileName, `the formula "${formula.name}": ${fault}`.replace(/\s+/g, ' '));
  }
}
