/** Checks for rules and results that come from a file. */
import { z } from 'zod';
import { bytes } from '../../base/files/schemas';
import { hashText } from '../../base/hash';
import { findingFields } from '../../findings/schemas';
import { vec3 } from '../../geometry/schemas';
import { querySchema } from '../../query/query-schema';
import type { Checks } from './checks';
import type { IdsSummary } from './ids-summary';
import type { CheckResult } from './result';
import { SEVERITIES, type Failure } from './rule/failure';
import { DEFAULT_USER_RULE, type UserRule } from './user-rule';

const count = z.int().min(0);

const ruleFields = {
  id: z.string().min(1).optional(),
  // The id may come from the name, so names that look the same must be the same.
  name: z
    .string()
    .normalize()
    .overwrite((name) => name.replace(/\s+/g, ' '))
    .trim()
    .min(1, 'a name cannot be empty'),
  description: z.string().default(DEFAULT_USER_RULE.description),
  severity: z.enum(SEVERITIES).default(DEFAULT_USER_RULE.severity),
  elements: querySchema.default(DEFAULT_USER_RULE.elements),
};

export const userRuleSchema: z.ZodType<UserRule> = z
  .discriminatedUnion(
    'kind',
    [
      z.strictObject({ ...ruleFields, kind: z.literal('match'), must: querySchema }),
      z.strictObject({
        ...ruleFields,
        kind: z.literal('distance'),
        from: querySchema,
        distanceMm: z.number('must be a number of millimetres').positive('must be more than 0'),
      }),
    ],
    'a rule needs a "kind" of "match" or "distance"',
  )
  .transform((rule) => ({ ...rule, id: rule.id ?? hashText(rule.name) }));

const failureSchema: z.ZodType<Failure> = z.object({
  ...findingFields,
  ruleId: z.string(),
  detail: z.string(),
  models: z.array(z.object({ id: count, name: z.string() })),
  aspect: z.string().optional(),
  items: z.array(z.string()).optional(),
  size: z.number().optional(),
  ends: z.tuple([vec3, vec3]).optional(),
  zone: z.array(z.number()).length(12).optional(),
});

export const checkResultSchema: z.ZodType<CheckResult> = z.object({
  failures: z.array(failureSchema),
  reports: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      state: z.enum(['checked', 'inapplicable', 'crashed']),
      checked: count,
      notes: z.array(z.string()),
      at: z.string(),
      basis: z.string(),
    }),
  ),
});

export const idsSummarySchema: z.ZodType<IdsSummary> = z.object({
  fileName: z.string(),
  title: z.string(),
  specifications: z.array(
    z.object({
      ruleId: z.string(),
      name: z.string(),
      description: z.string(),
      instructions: z.string(),
      appliesTo: z.string(),
      cardinality: z.string(),
      requirements: z.array(z.string()),
      passes: z.boolean(),
      reason: z.string().optional(),
      applicable: count,
      passed: count,
      failed: count,
      notes: z.array(
        z.object({
          kind: z.enum(['version', 'impossible', 'caution']),
          text: z.string(),
          fileNames: z.array(z.string()),
        }),
      ),
    }),
  ),
});

export const checksSchema: z.ZodType<Checks> = z.object({
  off: z.array(z.string()),
  rules: z.array(userRuleSchema),
  ids: z.array(z.object({ fileName: z.string(), title: z.string(), bytes, summary: idsSummarySchema.optional() })),
  result: checkResultSchema,
});
