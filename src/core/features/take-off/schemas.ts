import { z } from 'zod';
import { checkFormat, parseJsonFile, validate } from '../../base/files/json';
import { vec3 } from '../../geometry/schemas';
import { refSchema } from '../../model/federation/schemas';
import { querySchema } from '../../query/query-schema';
import { RUN_KINDS } from './hangers/spans';
import { FACES, PLACED_CLASSES, SIDES, type PlaceRule } from './placed/place-rule';
import { DEFAULT_TAKE_OFF as DEFAULTS, LEAST, type TakeOffSettings } from './settings';

const atLeast = (least: number) =>
  z.number('must be a number of millimetres').min(least, `must be ${least} mm or more`);
const keyOf = <Key extends string>(labels: Record<Key, string>) => z.enum(Object.keys(labels) as Key[]);

const span = z.strictObject({
  kind: keyOf(RUN_KINDS),
  material: z.string(),
  fromMm: atLeast(0),
  spanMm: atLeast(LEAST.span),
});

const rule: z.ZodType<PlaceRule> = z.strictObject({
  id: z.string(),
  name: z.string(),
  ifcClass: z.enum(PLACED_CLASSES),
  query: querySchema,
  sizeMm: z.tuple([atLeast(1), atLeast(1), atLeast(1)]),
  side: keyOf(SIDES),
  face: keyOf(FACES),
  offsetMm: vec3,
  exceptions: z.array(z.strictObject({ element: refSchema, movedMm: vec3, isLeftOut: z.boolean() })).default([]),
});

export const takeOffSchema: z.ZodType<TakeOffSettings> = z.object({
  hangers: z
    .strictObject({ spans: z.array(span), spacingMm: atLeast(LEAST.span).optional() })
    .default(DEFAULTS.hangers),
  cuts: z
    .strictObject({ stockMm: atLeast(LEAST.stock), shortestMm: atLeast(0), kerfMm: atLeast(0) })
    .default(DEFAULTS.cuts),
  rooms: z.strictObject({ insulated: querySchema, thicknessMm: atLeast(LEAST.thickness) }).default(DEFAULTS.rooms),
  placed: z.array(rule).default(DEFAULTS.placed),
});

const [FORMAT, VERSION] = ['plenum-take-off', 1];

/** Its queries must name no selection set. */
export const writeTakeOffFile = (settings: TakeOffSettings): string =>
  `${JSON.stringify({ format: FORMAT, version: VERSION, ...settings }, null, 2)}\n`;

export function readTakeOffFile(name: string, bytes: Uint8Array): TakeOffSettings {
  const value = parseJsonFile(name, bytes);
  checkFormat(name, value, FORMAT, VERSION, 'a file of take-off settings');
  return validate(name, value, takeOffSchema);
}
