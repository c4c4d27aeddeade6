/** The stored forms of viewpoints and topics. */
import { z } from 'zod';
import { bytes } from '../../base/files/schemas';
import { annotationSchema } from '../../features/annotations/schemas';
import { sectionSchema } from '../../features/section/schemas';
import { box, cameraSchema, color, planeSchema, vec3 } from '../../geometry/schemas';
import { DECIDED_FIELDS, type Brief, type Topic, type Viewpoint } from './topic';

const [text, number, flag] = [z.string(), z.number(), z.boolean()];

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
  planes: z.array(planeSchema),
  lines: z.array(z.tuple([vec3, vec3])),
  bitmaps: z.array(z.object({ bytes, location: vec3, normal: vec3, up: vec3, height: number })),
  snapshot: bytes.optional(),
  own: z
    .object({
      camera: cameraSchema,
      ghosted: z.array(text),
      veiled: z.array(text).optional(),
      surroundings: box.optional(),
      section: sectionSchema.optional(),
      annotations: z.array(annotationSchema),
    })
    .optional(),
});

export const briefSchema: z.ZodType<Brief> = z.object({
  ...{ request: text, companies: z.array(text), storeys: z.array(text), grid: text, area: text },
  facts: z.array(z.tuple([text, text])),
  remarks: z.array(text),
  requests: z.object({ own: text, counter: text, companies: z.array(text) }).optional(),
  notes: z.array(text).optional(),
  agreed: z.array(text).optional(),
  legend: z.array(z.object({ color, label: text })),
  elements: z.array(
    z.object({
      name: text,
      noun: text,
      model: text,
      guid: text,
      color,
      ...z.object({ toolId: text, system: text, size: text, height: text, storey: text }).partial().shape,
    }),
  ),
  elementCount: number,
  alignments: z.array(z.object({ model: text, how: text })),
  views: z.object({ main: text, closeUp: text, section: text, keyPlan: text }).partial(),
  written: z
    .object({ title: text, description: text, assignee: text, priority: text, subject: text, basis: text })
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
  brief: briefSchema.optional(),
  history: z.array(z.object({ at: z.iso.datetime(), field: z.enum(DECIDED_FIELDS), from: text, to: text })).optional(),
  snippet: z.object({ type: text, schema: text, source }).optional(),
});
