/** BCF for tests: as Plenum holds it, and as archives that other tools might write. */
import { encode } from 'fast-png';
import JSZip from 'jszip';
import { BLANK_COMMENT, BLANK_TOPIC, BLANK_VIEWPOINT, NO_EXTENSIONS } from '../../src/core/exchange/topics/topic';

export const guid = (number) => `abcdef00-0000-4000-a000-${String(number).padStart(12, '0')}`;
export const globalId = (number) => `0aB$_${String(number).padStart(17, '0')}`;
export const day = (number) => `2026-03-${String(number).padStart(2, '0')}T10:00:00Z`;
export const bytesOf = (text) => new TextEncoder().encode(text);

export const png = (shade, width = 8, height = 4) =>
  encode({ width, height, channels: 1, data: new Uint8Array(width * height).fill(shade) });

/** The start of a JPEG of 64 by 32 pixels. */
export const JPEG = Uint8Array.from(Buffer.from('ffd8ffe000040000ffc0000b080020004001011100ffda0000ffd9', 'hex'));

export const CAMERA = { eye: [1, -10, 2], direction: [0, 1, 0], up: [0, 0, 1], fieldOfView: 50 };

export const viewpoint = (number, more = {}) => ({
  ...BLANK_VIEWPOINT,
  guid: guid(number),
  camera: CAMERA,
  snapshot: png(number),
  ...more,
});

export const comment = (number, more = {}) => ({
  ...BLANK_COMMENT,
  guid: guid(number),
  author: 'Bo',
  date: day(2),
  text: `Comment ${number}`,
  ...more,
});

export const topic = (number, more = {}) => ({
  ...BLANK_TOPIC,
  ...{
    guid: guid(number),
    number,
    title: `Topic ${number}`,
    type: 'Clash',
    status: 'Open',
    author: 'Al',
    created: day(1),
  },
  ...more,
});

export const bcfOf = (...topics) => ({ project: { id: '', name: '' }, extensions: NO_EXTENSIONS, topics });

/** With everything that both 2.1 and 3.0 can hold. */
export const FULL_TOPIC = topic(1, {
  ...{ description: 'Line 1\nLine 2', priority: 'High', assignee: 'Cy', stage: 'Design', labels: ['MEP', 'Wände'] },
  ...{ dueDate: '2026-04-01T00:30:00+02:00', modified: day(3), modifiedBy: 'Di' },
  files: [
    {
      name: 'A.ifc',
      date: day(1),
      projectGuid: globalId(1),
      spatialGuid: globalId(2),
      source: { url: 'https://example.org/A.ifc' },
    },
    { name: 'B.ifc', date: '', projectGuid: '', spatialGuid: '', source: { name: 'B.ifc', bytes: bytesOf('model') } },
  ],
  comments: [comment(11, { viewpoint: guid(21), modified: day(4), modifiedBy: 'Ed' }), comment(12, { text: '' })],
  viewpoints: [
    viewpoint(21, {
      index: 0,
      selection: [
        { guid: globalId(3), system: 'CAD', toolId: '7' },
        { guid: '', toolId: '8' },
      ],
      visibility: { byDefault: false, exceptions: [{ guid: globalId(4) }] },
      shows: { spaces: true, spaceBoundaries: false, openings: true },
      coloring: [{ color: '80FF0000', components: [{ guid: globalId(5) }] }],
      planes: [{ location: [0, 0, 3], direction: [0, 0, 1] }],
      lines: [
        [
          [0, 0, 1e-7],
          [500000.123456, 6e6, 3],
        ],
      ],
      bitmaps: [{ bytes: JPEG, location: [1, 2, 3], normal: [0, 0, 1], up: [0, 1, 0], height: 2.5 }],
    }),
    viewpoint(22, { camera: { eye: [0, 0, 9], direction: [0, 0, -1], up: [0, 1, 0], height: 12 } }),
  ],
  links: ['https://example.org/?a=1&b=2'],
  documents: [
    { guid: guid(31), description: 'Brief', source: { name: 'Brief å.pdf', bytes: bytesOf('brief') } },
    { guid: guid(32), description: '', source: { url: 'https://example.org/spec' } },
  ],
  snippet: { type: 'JSON', schema: 'https://example.org/schema', source: { name: 'part.json', bytes: bytesOf('{}') } },
  relatedTopics: [guid(2)],
});

/** With no entries for folders. */
export function zipOf(files, compression = 'DEFLATE') {
  const zip = new JSZip();
  for (const [path, content] of Object.entries(files))
    zip.file(path, content, { createFolders: false, date: new Date(1e12) });
  return zip.generateAsync({ type: 'nodebuffer', compression });
}
