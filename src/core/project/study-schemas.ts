/** The stored forms of viewsheds, schedules and the classification table. */
import { z } from 'zod';
import type { CodeTable } from '../features/classification/code-table';
import type { Schedule } from '../features/schedules/schedule';
import type { Survey } from '../features/viewshed/survey';
import { querySchema } from '../model/query/query-schema';
import { columnSchema, vec3 } from './common-schemas';

export const surveySchema: z.ZodType<Survey> = z.object({
  level: z.object({ name: z.string(), elevation: z.number() }).optional(),
  cellSize: z.number().positive(),
  glassBlocks: z.boolean(),
  doorsBlock: z.boolean(),
  observers: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      position: vec3,
      eyeHeight: z.number(),
      targetHeight: z.number().min(0),
      range: z.number().positive().optional(),
      heading: z.number(),
      fieldOfView: z.number().positive().max(360),
    }),
  ),
});

export const scheduleSchema: z.ZodType<Schedule> = z.object({
  id: z.string(),
  name: z.string(),
  query: querySchema,
  columns: z.array(columnSchema.extend({ hasTotal: z.boolean() })).min(1),
  groupBy: columnSchema.optional(),
  sort: z.object({ column: z.int().min(0), isReversed: z.boolean() }).optional(),
});

export const codeTableSchema: z.ZodType<CodeTable> = z.object({
  fileName: z.string(),
  system: z.string(),
  entries: z.array(z.object({ code: z.string(), description: z.string(), rank: z.int().min(1).max(99) })),
});
