/** Checks a project that comes from a file. Fields that a file lacks take their defaults. */
import { z } from 'zod';
import { topicSchema, viewpointSchema } from '../exchange/topics/schemas';
import { EXTENSION_NAMES } from '../exchange/topics/topic';
import { annotationSchema } from '../features/annotations/schemas';
import { checksSchema } from '../features/checks/schemas';
import { resultSchema } from '../features/clash/schemas';
import { testSchema } from '../features/clash/test-file';
import { codeTableSchema } from '../features/classification/schemas';
import { comparisonSchema } from '../features/deviations/schemas';
import { moveSettingsSchema } from '../features/moves/schemas';
import { openingsSchema } from '../features/openings/schemas';
import { scheduleSchema } from '../features/schedules/schemas';
import { hatchSchema } from '../features/section/schemas';
import { takeOffSchema } from '../features/take-off/schemas';
import { triageSchema } from '../features/triage/triage-file';
import { surveySchema } from '../features/viewshed/schemas';
import { decisionSchema, groupingSchema } from '../findings/schemas';
import { frameSchema, modelSchema, tradeSchema } from '../model/federation/schemas';
import { formulaSchema, setSchema } from '../query/query-schema';
import { EMPTY_PROJECT } from './project';
import type { StoredProject } from './stored-project';

const mapOf = <Value>(value: z.ZodType<Value>) => z.map(z.string(), value).default(new Map());

export const projectSchema = z.object({
  name: z.string(),
  models: z.array(modelSchema),
  frame: frameSchema.default(EMPTY_PROJECT.frame),
  nextModelId: z.int().min(0),
  trades: z.array(tradeSchema).default([...EMPTY_PROJECT.trades]),
  sets: z.array(setSchema).default([]),
  takeOff: takeOffSchema.default(EMPTY_PROJECT.takeOff),
  formulas: z.array(formulaSchema).default([]),
  tests: z
    .array(testSchema)
    .min(1)
    .default([...EMPTY_PROJECT.tests]),
  results: mapOf(resultSchema),
  triage: triageSchema.default(EMPTY_PROJECT.triage),
  agendaRows: mapOf(z.string()),
  moveSettings: moveSettingsSchema.default(EMPTY_PROJECT.moveSettings),
  openings: openingsSchema.default(EMPTY_PROJECT.openings),
  checks: checksSchema.default(EMPTY_PROJECT.checks),
  comparisons: z.array(comparisonSchema).default([]),
  decisions: mapOf(decisionSchema),
  groupings: mapOf(groupingSchema),
  topics: z.array(topicSchema).default([]),
  attendance: mapOf(z.string()),
  nextTopicNumber: z.int().min(1).default(1),
  bcf: z
    .object({ projectId: z.string(), extensions: z.record(z.enum(EXTENSION_NAMES), z.array(z.string())) })
    .default(EMPTY_PROJECT.bcf),
  views: z.array(z.object({ id: z.string(), name: z.string(), viewpoint: viewpointSchema })).default([]),
  annotations: z.array(annotationSchema).default([]),
  surveys: z.array(surveySchema).default([]),
  schedules: z.array(scheduleSchema).default([]),
  codeTable: codeTableSchema.optional(),
  hatches: z
    .array(hatchSchema)
    .min(1)
    .default([...EMPTY_PROJECT.hatches]),
}) satisfies z.ZodType<StoredProject>;
