import { z } from 'zod';
import { keyOf } from '../../base/files/schemas';
import { cameraSchema, color, vec2, vec3 } from '../../geometry/schemas';
import { refSchema } from '../../model/federation/schemas';
import { columnSchema } from '../../query/query-schema';
import { MEASURE_LABELS, REDLINE_LABELS, type Annotation } from './annotation';

export const annotationSchema: z.ZodType<Annotation> = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('measurement'),
    id: z.string(),
    kind: keyOf(MEASURE_LABELS),
    points: z.array(vec3).min(1),
    total: z.object({ metres: z.number(), count: z.number() }).optional(),
  }),
  z.object({
    type: z.literal('tag'),
    id: z.string(),
    element: refSchema,
    column: columnSchema,
    offset: vec2.optional(),
  }),
  z.object({
    type: z.literal('redline'),
    id: z.string(),
    shape: keyOf(REDLINE_LABELS),
    points: z.array(vec3).min(1),
    text: z.string(),
    color,
    camera: cameraSchema,
  }),
]);
