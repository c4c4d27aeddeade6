import { z } from 'zod';
import { STATUSES } from '../../findings/decision';
import { findingFields } from '../../findings/schemas';
import { vec3 } from '../../geometry/schemas';
import { refSchema } from '../../model/federation/schemas';
import type { Clash } from './clash';
import { CLASH_KINDS } from './pair-judge';
import type { TestResult } from './result';

const clashSchema: z.ZodType<Clash> = z.object({
  ...findingFields,
  elements: z.tuple([refSchema, refSchema]),
  kind: z.enum(CLASH_KINDS),
  size: z.number(),
  approximate: z.boolean(),
  isProvisional: z.boolean().optional(),
  toleranceMm: z.number().optional(),
  ends: z.tuple([vec3, vec3]).optional(),
  space: z
    .object({ of: z.literal([0, 1]), depth: z.number(), zone: z.array(z.number()).length(12).optional() })
    .optional(),
});

export const resultSchema: z.ZodType<TestResult> = z.object({
  clashes: z.array(clashSchema),
  ignored: z.array(clashSchema),
  ruleCounts: z.array(z.int()),
  runs: z.array(
    z.object({ at: z.string(), counts: z.partialRecord(z.enum(STATUSES), z.int()), toFix: z.int().optional() }),
  ),
  basis: z.string(),
  memory: z.instanceof(Uint8Array).optional(),
});
