import { z } from 'zod';
import { CODE_PAGES } from '../../base/code-pages';
import { box, color, vec3 } from '../../geometry/schemas';
import type { Georeference } from '../model';
import { DISCIPLINES } from '../survey';
import type { Census } from './census';
import type { ElementRef } from './element-ref';
import type { ModelEntry } from './federation';
import type { Frame } from './frame';
import type { Trade } from './trade';

export const refSchema: z.ZodType<ElementRef> = z.object({
  model: z.string(),
  guid: z.string(),
  repeat: z.int().min(0).optional(),
  class: z.string(),
  name: z.string(),
});

const alignmentSchema = z.object({
  pivot: vec3,
  turnDegrees: z.number(),
  shift: vec3,
  ignoresHints: z.boolean().optional(),
});

export const censusSchema: z.ZodType<Census> = z.object({
  model: z.string(),
  hash: z.string(),
  count: z.int().min(0),
  landmarks: z.array(z.object({ guid: z.string(), class: z.string(), box })),
  alignment: alignmentSchema.optional(),
  wasApart: z.boolean().optional(),
});

export const modelSchema: z.ZodType<ModelEntry> = z.object({
  id: z.int().min(0),
  name: z.string(),
  trade: z.string(),
  discipline: z.enum(DISCIPLINES).optional(),
  company: z.string().optional(),
  version: z.string(),
  color,
  alignment: alignmentSchema.optional(),
  baselines: z.array(censusSchema).optional(),
  codePage: z.enum(CODE_PAGES).optional(),
  hash: z.string(),
  previousHash: z.string().optional(),
});

const georeferenceSchema: z.ZodType<Georeference> = z.object({
  isHint: z.boolean().optional(),
  crs: z.string(),
  eastings: z.number(),
  northings: z.number(),
  height: z.number(),
  rotation: z.number(),
  scale: z.number().positive(),
});

export const frameSchema: z.ZodType<Frame> = z.object({
  source: z.string().optional(),
  site: box.optional(),
  context: z.array(z.number()).length(12).optional(),
  map: z.object({ conversion: georeferenceSchema, isFrame: z.boolean() }).optional(),
  files: z.array(
    z.object({
      modelId: z.int().min(0),
      name: z.string(),
      date: z.string(),
      projectGuid: z.string(),
      hash: z.string(),
      placement: z.array(z.number()).length(12),
    }),
  ),
});

export const tradeSchema: z.ZodType<Trade> = z.object({ name: z.string(), discipline: z.enum(DISCIPLINES) });
