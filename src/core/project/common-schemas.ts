import { z } from 'zod';
import type { ElementRef } from '../federation/element-ref';

export const vec2 = z.tuple([z.number(), z.number()]);
export const vec3 = z.tuple([z.number(), z.number(), z.number()]);
export const color = z.string().regex(/^#[0-9a-f]{6}$/i, 'must be a colour such as #2f8fdd');

export const refSchema: z.ZodType<ElementRef> = z.object({
  model: z.string(),
  guid: z.string(),
  repeat: z.int().min(0).optional(),
  class: z.string(),
  name: z.string(),
});

export const findingFields = {
  id: z.string(),
  title: z.string(),
  elements: z.array(refSchema),
  point: vec3,
  severity: z.number(),
  outcome: z.enum(['new', 'active', 'resolved', 'not-retested']),
  remark: z.string().optional(),
};
