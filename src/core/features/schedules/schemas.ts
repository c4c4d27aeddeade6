import { z } from 'zod';
import { columnSchema, querySchema } from '../../query/query-schema';
import type { Schedule } from './schedule';

export const scheduleSchema: z.ZodType<Schedule> = z.object({
  id: z.string(),
  name: z.string(),
  query: querySchema,
  columns: z.array(columnSchema.extend({ hasTotal: z.boolean() })).min(1),
  onlyParts: z.boolean().optional(),
  groupBy: columnSchema.optional(),
  sort: z.object({ column: z.int().min(0), isReversed: z.boolean() }).optional(),
});
