import { z } from 'zod';
import { vec3 } from '../../geometry/schemas';
import type { Survey } from './survey';

export const surveySchema: z.ZodType<Survey> = z.object({
  level: z.object({ name: z.string(), elevation: z.number() }).optional(),
  cellSize: z.number().positive(),
  glassBlocks: z.boolean(),
  doorsBlock: z.boolean(),
  isExact: z.boolean().optional(),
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
