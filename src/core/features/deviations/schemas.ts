import { z } from 'zod';
import { findingFields } from '../../findings/schemas';
import { vec3 } from '../../geometry/schemas';
import { DEVIATION_KINDS, type DesignComparison, type Deviation } from './deviation';

const zones = z.array(z.array(z.number()).length(12));
const number = z.number();

const deviationSchema: z.ZodType<Deviation> = z.object({
  ...findingFields,
  kind: z.enum(DEVIATION_KINDS),
  onSideA: z.int().min(0),
  company: z.string().optional(),
  size: number,
  ends: z.tuple([vec3, vec3]).optional(),
  isBeyondDelivery: z.boolean().optional(),
  spots: z.array(z.tuple([number, number, number, number, number, number])),
  over: zones,
  short: zones,
});

export const comparisonSchema: z.ZodType<DesignComparison> = z.object({
  id: z.string(),
  design: z.array(z.string()),
  supplied: z.array(z.string()),
  toleranceMm: z.number().min(0),
  isWholeDesign: z.boolean(),
  result: z.object({ deviations: z.array(deviationSchema), basis: z.string() }).optional(),
});
