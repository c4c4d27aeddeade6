import { z } from 'zod';
import { fileError, messageOf } from '../../base/errors';
import { keyOf, nameSchema } from '../../base/files/schemas';
import { COLUMN_LABELS, type Column } from './column';
import { FIELDS, OPERATORS, type Query, type SelectionSet } from './query';
import { expandSets } from './select';

const conditionSchema = z
  .strictObject({
    field: z.enum(FIELDS),
    property: z.string().optional(),
    op: z.enum(OPERATORS).default('is'),
    value: z.union([z.string(), z.number(), z.boolean()]).transform(String).default(''),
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

export const setSchema = z.strictObject({ name: nameSchema, query: querySchema });

/** Refuses a file if one of its queries or sets cannot be run. */
export function checkQueries(fileName: string, queries: readonly Query[], sets: readonly SelectionSet[]): void {
  try {
    for (const query of [...queries, ...sets.map((set) => set.query)]) expandSets(query, sets);
  } catch (error) {
    throw fileError(fileName, messageOf(error));
  }
}
