import { z } from 'zod';

export const vec2 = z.tuple([z.number(), z.number()]);
export const vec3 = z.tuple([z.number(), z.number(), z.number()]);
export const box = z.tuple([z.number(), z.number(), z.number(), z.number(), z.number(), z.number()]);
export const color = z.string().regex(/^#[0-9a-f]{6}$/i, 'must be a colour such as #2f8fdd');

export const cameraSchema = z.object({
  target: vec3,
  direction: vec3,
  up: vec3,
  distance: z.number().positive(),
  fieldOfView: z.number().positive(),
  isOrthographic: z.boolean(),
});
export const planeSchema = z.object({ location: vec3, direction: vec3 });
