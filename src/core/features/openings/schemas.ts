import { z } from 'zod';
import { findingFields } from '../../findings/schemas';
import { refSchema } from '../../model/federation/schemas';
import { querySchema } from '../../query/query-schema';
import type { Opening, Openings } from './opening';

const size = z.number().min(0);

const holeSchema = z.object({
  shape: z.enum(['round', 'rectangular']),
  frame: z.array(z.number()).length(12),
  width: size,
  height: size,
  depth: size,
});

const openingSchema: z.ZodType<Opening> = z.object({
  ...findingFields,
  code: z.string(),
  numberNote: z.string().optional(),
  elements: z.array(refSchema).min(2),
  flag: z.enum(['along', 'stops']).optional(),
  hole: holeSchema,
  needed: holeSchema,
  others: z.array(refSchema),
  trade: z.string(),
  reach: z.array(z.number()),
  enlarges: z.enum(['hole', 'provision']).optional(),
  isMerged: z.boolean().optional(),
  change: z.enum(['unchanged', 'moved', 'resized']).optional(),
});

export const openingsSchema: z.ZodType<Openings> = z.object({
  settings: z.object({
    services: querySchema,
    hosts: querySchema,
    inOpenWebs: z.boolean().default(false),
    marginMm: size,
    mergeMm: size,
    roundToMm: size,
  }),
  limits: z.object({
    largestMm: size,
    fromEdgeMm: size,
    fromDoorMm: size,
    fromOpeningMm: size,
    warnsLoadBearing: z.boolean(),
    warnsFireRated: z.boolean(),
    warnsBeams: z.boolean(),
  }),
  result: z
    .object({
      openings: z.array(openingSchema),
      provided: z.int(),
      uncuttable: z.int().optional(),
      nextNumber: z.int(),
      basis: z.string(),
      memory: z.instanceof(Uint8Array).optional(),
    })
    .optional(),
});
