/** The stored forms of views, annotations and topics. */
import { z } from 'zod';
import type { Topic, Viewpoint } from '../exchange/topics/topic';
import { MEASURE_LABELS, REDLINE_LABELS, type Annotation } from '../features/annotations/annotation';
import type { Section } from '../features/section/section';
import { box, bytes, color, columnSchema, keyOf, refSchema, vec2, vec3 } from './common-schemas';

const [text, number, flag] = [z.string(), z.number(), z.boolean()];

const camera = z.object({
  target: vec3,
  direction: vec3,
  up: vec3,
  distance: number.positive(),
  fieldOfView: number.positive(),
  isOrthographic: flag,
});
const plane = z.object({ location: vec3, direction: vec3 });

const sectionSchema: z.ZodType<Section> = z.object({
  planes: z.array(plane),
  box: box.optional(),
  drawing: z
    .discriminatedUnion('kind', [
      z.object({
        kind: z.literal('plan'),
        name: text,
        elevation: number,
        range: z.object({ top: number, cut: number, bottom: number }),
        sideView: vec3.optional(),
      }),
      z.object({ kind: z.literal('elevation'), name: text, frame: z.array(number).length(12), face: box, crop: box }),
    ])
    .optional(),
});

export const annotationSchema: z.ZodType<Annotation> = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('measurement'),
    id: text,
    kind: keyOf(MEASURE_LABELS),
    points: z.array(vec3).min(1),
    total: z.object({ metres: number, count: number }).optional(),
  }),
  z.object({ type: z.literal('tag'), id: text, element: refSchema, column: columnSchema, offset: vec2.optional() }),
  z.object({
    type: z.literal('redline'),
    id: text,
    shape: keyOf(REDLINE_LABELS),
    points: z.array(vec3).min(1),
    text,
    color,
    camera,
  }),
]);

const pose = { eye: vec3, direction: vec3, up: vec3, aspect: number.optional() };
const bcfCamera = z
  .union([z.object({ ...pose, fieldOfView: number }), z.object({ ...pose, height: number })])
  .optional();
const components = z.array(z.object({ guid: text, system: text.optional(), toolId: text.optional() }));

export const viewpointSchema: z.ZodType<Viewpoint> = z.object({
  guid: text,
  index: number.optional(),
  camera: bcfCamera,
  secondCamera: bcfCamera,
  isAngleAcross: flag.optional(),
  selection: components,
  visibility: z.object({ byDefault: flag, exceptions: components }),
  shows: z.object({ spaces: flag, spaceBoundaries: flag, openings: flag }),
  coloring: z.array(z.object({ color: text, components })),
  planes: z.array(plane),
  lines: z.array(z.tuple([vec3, vec3])),
  bitmaps: z.array(z.object({ bytes, location: vec3, normal: vec3, up: vec3, height: number })),
  snapshot: bytes.optional(),
  own: z
    .object({
      camera,
      ghosted: z.array(text),
      veiled: z.array(text).optional(),
      section: sectionSchema.optional(),
      annotations: z.array(annotationSchema),
    })
    .optional(),
});

const source = z.union([z.object({ url: text }), z.object({ name: text, bytes })]);
const edited = { author: text, modifiedBy: text, modified: text, status: text, verbalStatus: text };

export const topicSchema: z.ZodType<Topic> = z.object({
  ...{
    guid: z.guid(),
    number,
    serverId: text,
    title: text,
    description: text,
    type: text,
    priority: text,
    assignee: text,
    stage: text,
    ...edited,
  },
  ...{
    labels: z.array(text),
    dueDate: text,
    created: text,
    links: z.array(text),
    relatedTopics: z.array(text),
    findings: z.array(text),
    location: text,
  },
  files: z.array(z.object({ name: text, date: text, projectGuid: text, spatialGuid: text, source: source.optional() })),
  comments: z.array(z.object({ guid: text, date: text, text, viewpoint: text, ...edited })),
  index: number.optional(),
  viewpoints: z.array(viewpointSchema),
  documents: z.array(
    z.object({ guid: text, description: text, source, listed: z.object({ guid: text, description: text }).optional() }),
  ),
  snippet: z.object({ type: text, schema: text, source }).optional(),
});
