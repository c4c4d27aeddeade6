import { z } from 'zod';
import { box, color, planeSchema, vec3 } from '../../geometry/schemas';
import { PATTERNS, type Hatch } from '../../picture/cut/hatches';
import type { Section } from './section';

export const sectionSchema: z.ZodType<Section> = z.object({
  planes: z.array(planeSchema),
  box: box.optional(),
  drawing: z
    .discriminatedUnion('kind', [
      z.object({
        kind: z.literal('plan'),
        name: z.string(),
        elevation: z.number(),
        range: z.object({ top: z.number(), cut: z.number(), bottom: z.number() }),
        sideView: vec3.optional(),
      }),
      z.object({
        kind: z.literal('elevation'),
        name: z.string(),
        frame: z.array(z.number()).length(12),
        face: box,
        crop: box,
      }),
    ])
    .optional(),
});

export const hatchSchema: z.ZodType<Hatch> = z.object({ words: z.string(), pattern: z.enum(PATTERNS), color });
