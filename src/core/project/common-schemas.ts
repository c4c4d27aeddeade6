import { z } from 'zod';
import type { ElementRef } from '../model/federation/element-ref';
import { COLUMN_LABELS, type Column } from '../model/query/column';

export const vec2 = z.tuple([z.number(), z.number()]);
export const vec3 = z.tuple([z.number(), z.number(), z.number()]);
export const box = z.tuple([z.number(), z.number(), z.number(), z.number(), z.number(), z.number()]);
export const bytes = z.custom<Uint8Array>(
  (value) => value instanceof Uint8Array,
  'a file that it refers to is missing',
);
export const color = z.string().regex(/^#[0-9a-f]{6}$/i, 'must be a colour such as #2f8fdd');

/** For a table of labels by value. */
export const keyOf = <Key extends string>(table: Record<Key, unknown>) => z.enum(Object.keys(table) as Key[]);

export const columnSchema = z.object({
  field: keyOf(COLUMN_LABELS),
  property: z.string().optional(),
}) satisfies z.ZodType<Column>;

export const refSchema: z.ZodType<ElementRef> = z.object({
  model: z.string(),
  guid: z.string(),
  repeat: z.int().min(0).optional(),
  class: z.string(),
  name: z.string(),
});

export const findingFields = {
  id: z.string(),
  code: z.string().optional(),
  title: z.string(),
  elements: z.array(refSchema),
  point: vec3,
  severity: z.number(),
  outcome: z.enum(['new', 'active', 'resolved', 'not-retested']),
  remark: z.string().optional(),
};
