import { z } from 'zod';
import { color, vec3 } from '../../geometry/schemas';
import type { ElementRef } from './element-ref';
import type { ModelEntry } from './federation';
import { TRADES } from './trade';

export const refSchema: z.ZodType<ElementRef> = z.object({
  model: z.string(),
  guid: z.string(),
  repeat: z.int().min(0).optional(),
  class: z.string(),
  name: z.string(),
});

export const modelSchema: z.ZodType<ModelEntry> = z.object({
  id: z.int().min(0),
  name: z.string(),
  trade: z.enum(TRADES),
  version: z.string(),
  color,
  alignment: z.object({ pivot: vec3, turnDegrees: z.number(), shift: vec3 }).optional(),
  hash: z.string(),
  previousHash: z.string().optional(),
});
