import { z } from 'zod';
export const bytes = z.custom<Uint8Array>(
  (value) => value instanceof Uint8Array,
  'a file that it refers to is missing',
);

/** For a table of labels by value. */
export const keyOf = <Key extends string>(table: Record<Key, unknown>) => z.enum(Object.keys(table) as Key[]);

export const nameSchema = z.string().trim().min(1, 'a name cannot be empty');
