import { z } from 'zod';
import { vec3 } from '../geometry/schemas';
import { refSchema } from '../model/federation/schemas';
import { columnSchema } from '../query/query-schema';
import { PRIORITIES, VERDICTS } from './agenda';
import { STATUSES, type Decision } from './decision';
import { GROUP_KEYS, type Grouping } from './grouping';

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

export const decisionSchema: z.ZodType<Decision> = z
  .object({
    status: z.enum(STATUSES).exclude(['covered', 'not-retested']),
    approvedSeverity: z.number(),
    assignee: z.string(),
    priority: z.enum(PRIORITIES),
    note: z.string(),
    group: z.string(),
    verdict: z.enum(VERDICTS),
    moveMm: vec3,
  })
  .partial();

export const groupingSchema: z.ZodType<Grouping> = z.object({
  keys: z.array(z.enum(GROUP_KEYS)).max(2),
  radiusMm: z.number().min(0),
  clusters: z.int().min(1),
  column: columnSchema.optional(),
});
