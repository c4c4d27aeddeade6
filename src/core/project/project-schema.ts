/** Checks a project that comes from a file. Fields that a file lacks take their defaults. */
import { z } from 'zod';
import { EXTENSION_NAMES } from '../exchange/topics/topic';
import { checksSchema } from '../features/checks/schemas';
import type { Clash } from '../features/clash/clash';
import type { TestResult } from '../features/clash/result';
import { CLASH_KINDS } from '../features/clash/search';
import { setSchema, testSchema } from '../features/clash/test-file';
import { openingsSchema } from '../features/openings/schemas';
import { PRIORITIES, STATUSES, type Decision } from '../findings/decision';
import { GROUP_KEYS, type Grouping } from '../findings/grouping';
import { TRADES } from '../model/federation/trade';
import { PATTERNS } from '../picture/cut/hatches';
import { color, findingFields, refSchema, vec3 } from './common-schemas';
import { EMPTY_PROJECT, type ModelEntry } from './project';
import type { StoredProject } from './stored-project';
import { codeTableSchema, scheduleSchema, surveySchema } from './study-schemas';
import { annotationSchema, topicSchema, viewpointSchema } from './view-schemas';

const modelSchema: z.ZodType<ModelEntry> = z.object({
  id: z.int().min(0),
  name: z.string(),
  trade: z.enum(TRADES),
  version: z.string(),
  color,
  alignment: z.object({ pivot: vec3, turnDegrees: z.number(), shift: vec3 }).optional(),
  hash: z.string(),
  previousHash: z.string().optional(),
});

const clashSchema: z.ZodType<Clash> = z.object({
  ...findingFields,
  elements: z.tuple([refSchema, refSchema]),
  kind: z.enum(CLASH_KINDS),
  size: z.number(),
  approximate: z.boolean(),
  toleranceMm: z.number().optional(),
  ends: z.tuple([vec3, vec3]).optional(),
});

const resultSchema: z.ZodType<TestResult> = z.object({
  clashes: z.array(clashSchema),
  ignored: z.array(clashSchema),
  ruleCounts: z.array(z.int()),
  runs: z.array(z.object({ at: z.string(), counts: z.partialRecord(z.enum(STATUSES), z.int()) })),
  basis: z.string(),
});

const decisionSchema: z.ZodType<Decision> = z
  .object({
    status: z.enum(STATUSES).exclude(['covered', 'not-retested']),
    approvedSeverity: z.number(),
    assignee: z.string(),
    priority: z.enum(PRIORITIES),
    note: z.string(),
    group: z.string(),
  })
  .partial();

const groupingSchema: z.ZodType<Grouping> = z.object({
  keys: z.array(z.enum(GROUP_KEYS)).max(2),
  radiusMm: z.number().min(0),
  clusters: z.int().min(1),
});

const mapOf = <Value>(value: z.ZodType<Value>) => z.map(z.string(), value).default(new Map());

export const projectSchema: z.ZodType<StoredProject> = z.object({
  name: z.string(),
  models: z.array(modelSchema),
  nextModelId: z.int().min(0),
  sets: z.array(setSchema).default([]),
  tests: z
    .array(testSchema)
    .min(1)
    .default([...EMPTY_PROJECT.tests]),
  results: mapOf(resultSchema),
  openings: openingsSchema.default(EMPTY_PROJECT.openings),
  checks: checksSchema.default(EMPTY_PROJECT.checks),
  decisions: mapOf(decisionSchema),
  groupings: mapOf(groupingSchema),
  topics: z.array(topicSchema).default([]),
  bcf: z
    .object({ projectId: z.string(), extensions: z.record(z.enum(EXTENSION_NAMES), z.array(z.string())) })
    .default(EMPTY_PROJECT.bcf),
  views: z.array(z.object({ id: z.string(), name: z.string(), viewpoint: viewpointSchema })).default([]),
  annotations: z.array(annotationSchema).default([]),
  surveys: z.array(surveySchema).default([]),
  schedules: z.array(scheduleSchema).default([]),
  codeTable: codeTableSchema.optional(),
  hatches: z
    .array(z.object({ words: z.string(), pattern: z.enum(PATTERNS), color }))
    .min(1)
    .default([...EMPTY_PROJECT.hatches]),
});
