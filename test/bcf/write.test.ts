import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeCsv } from '../../src/core/base/files/csv';
import { readBcf } from '../../src/core/exchange/bcf/read-bcf';
import { writeBcf } from '../../src/core/exchange/bcf/write-bcf';
import { BLANK_TOPIC, BLANK_VIEWPOINT, dueDayOf, NO_EXTENSIONS } from '../../src/core/exchange/topics/topic';
import { entriesOf, expectValidBcf, validate } from '../support/bcf';
import { ON_CORPUS } from '../support/corpus';
import {
  bcfOf,
  bytesOf,
  CAMERA,
  comment,
  FULL_TOPIC,
  globalId,
  guid,
  JPEG,
  png,
  topic,
  viewpoint,
  zipOf,
} from '../support/topics';

const VERSIONS = ['2.1', '3.0'];
const EXTENSIONS = {
  ...NO_EXTENSIONS,
  statuses: ['Open', 'On hold'],
  stages: ['Design', 'Site'],
  snippetTypes: ['JSON'],
};
const FULL = { project: { id: 'p-1', name: 'School' }, extensions: EXTENSIONS, topics: [FULL_TOPIC, topic(2)] };

const again = async (version, ...topics) => (await readBcf('A.bcf', await writeBcf(bcfOf(...topics), version))).topics;

/** The entries as text with no space between tags. The first topic's have no folder in their names. */
async function textsOf(version, bcf) {
  const entries = await entriesOf(await writeBcf(bcf, version));
  return Object.fromEntries(
    [...entries].map(([path, bytes]) => [path.replace(`${guid(1)}/`, './'), String(bytes).replace(/>\s+</g, '><')]),
  );
}
const viewIn = async (version, more) =>
  (await textsOf(version, bcfOf(topic(1, { viewpoints: [viewpoint(9, more)] }))))['./viewpoint.bcfv'];

/** Each text of the topic, replaced. */
function sayingOnly(text) {
  const fields = ['title', 'description', 'type', 'status', 'priority', 'assignee', 'stage', 'author', 'modifiedBy'];
  return topic(1, {
    ...Object.fromEntries(fields.map((field) => [field, text])),
    ...{ labels: [text], links: [text], comments: [comment(2, { text, author: text })] },
    viewpoints: [viewpoint(3, { selection: [{ guid: globalId(1), system: text, toolId: text }] })],
    documents: [{ guid: guid(4), description: text, source: { url: text } }],
    snippet: { type: text, schema: text, source: { url: text } },
  });
}
const HOSTILE = ['& < " å 漢 🧱', '=1+1', ']]><Title>x</Title><!--', '&amp; &#0;', 'a\tb\r\nc'];

describe.each(VERSIONS)('BCF %s', (version) => {
  test('keeps all that a topic has, the project and its lists', async () => {
    const read = await readBcf('A.bcf', await writeBcf(FULL, version));
    expect(read).toMatchObject({ version, project: FULL.project, topics: FULL.topics, warnings: [] });
    expect(read.extensions).toEqual({
      ...EXTENSIONS,
      ...{ types: ['Clash'], priorities: ['High'], labels: ['MEP', 'Wände'], users: ['Cy', 'Al', 'Di', 'Bo', 'Ed'] },
    });
    expect(dueDayOf(read.topics[0])).toBe('2026-04-01');
  });

  test.each(HOSTILE)('keeps %j as plain text', async (text) => {
    expect(await again(version, sayingOnly(text))).toMatchObject([sayingOnly(text)]);
  });

  test('replaces what XML cannot hold', async () => {
    expect(await again(version, sayingOnly('a\0b\x1b\ud800'))).toMatchObject([sayingOnly('a\uFFFDb\uFFFD\uFFFD')]);
  });

  test('is valid, whatever the topics hold or lack', ON_CORPUS, async () => {
    const texts = [
      '',
      ' ',
      '\n\t',
      '\0',
      ...HOSTILE,
      ...fc.sample(fc.string({ unit: 'binary' }), { seed: 1, numRuns: 10 }),
    ];
    const odd = topic(1, {
      ...{
        guid: guid(1).toUpperCase(),
        serverId: ' ',
        created: '',
        dueDate: '2026-04-01',
        modified: 'soon',
        relatedTopics: ['x'],
      },
      files: [{ name: '', date: '2026-01-01T10:00:00+14:30', projectGuid: 'short', spatialGuid: '' }],
      comments: [comment(2, { author: '', date: '', guid: '' })],
      viewpoints: [
        viewpoint(3, { snapshot: JPEG, camera: undefined }),
        viewpoint(4, {
          camera: { ...CAMERA, fieldOfView: 120 },
          secondCamera: { eye: [0, 0, 0], direction: [1, 0, 0], up: [0, 0, 1], height: 1 },
        }),
        viewpoint(5, {
          snapshot: undefined,
          selection: [{ guid: 'short' }],
          coloring: [{ color: 'FF0000', components: [] }],
        }),
      ],
    });
    const all = [
      FULL,
      bcfOf(),
      bcfOf(BLANK_TOPIC),
      { ...bcfOf(odd), project: { id: ' ', name: 'A' } },
      ...texts.map((text) => bcfOf(sayingOnly(text))),
    ];
    await expectValidBcf(...(await Promise.all(all.map((bcf) => writeBcf(bcf, version)))));
  });

  test('keeps files apart whose names clash, or are unfit for an archive', async () => {
    const names = [
      'a.pdf',
      'a.pdf',
      'A.PDF',
      'markup.bcf',
      'bcf.version',
      'documents',
      guid(1),
      '../../x',
      '',
      ' b.txt ',
    ];
    const documents = names.map((name, i) => ({
      guid: guid(30 + i),
      description: '',
      source: { name, bytes: bytesOf(`file ${i}`) },
    }));
    const bytes = await writeBcf(bcfOf(topic(1, { documents })), version);
    const { topics, warnings } = await readBcf('A.bcf', bytes);
    expect(warnings).toEqual([]);
    expect(topics[0].documents.map(({ source }) => source.bytes)).toEqual(documents.map(({ source }) => source.bytes));
    const paths = [...(await entriesOf(bytes)).keys()].map((path) => path.toLowerCase().replace(/\/$/, ''));
    expect(new Set(paths).size).toBe(paths.length);
  });

  test('always has a snapshot.png, and its stand-ins do not come back as if they were real', async () => {
    const bare = { ...BLANK_VIEWPOINT, guid: guid(8), selection: [{ guid: globalId(1) }] };
    const topics = [
      topic(1),
      topic(2, { viewpoints: [bare] }),
      topic(3, { viewpoints: [viewpoint(9, { snapshot: JPEG })] }),
    ];
    const paths = [...(await entriesOf(await writeBcf(bcfOf(...topics), version))).keys()];
    expect(paths).toEqual(
      expect.arrayContaining(topics.flatMap((one) => [`${one.guid}/`, `${one.guid}/snapshot.png`])),
    );
    const read = await again(version, ...topics);
    expect(read.map(({ viewpoints }) => viewpoints)).toEqual([
      [],
      [bare],
      [expect.objectContaining({ snapshot: JPEG })],
    ]);
  });

  test('writes no empty list of components', async () => {
    expect(await viewIn(version, { coloring: [{ color: 'FF0000', components: [] }] })).not.toMatch(
      /Selection|Exceptions|Color/,
    );
  });

  test('keeps an Index of 0', async () => {
    const read = await again(version, topic(1), topic(2, { number: 0, index: 0 }));
    expect(read).toMatchObject([{ guid: guid(2), number: 0, index: 0 }, { number: 1 }]);
  });
});

describe('where the versions differ', async () => {
  const [two, three] = await Promise.all(VERSIONS.map((version) => textsOf(version, FULL)));

  test.each([
    ['project.bcfp', /<ExtensionSchema>extensions\.xsd</, /<ProjectInfo><Project ProjectId="p-1">/],
    [
      './markup.bcf',
      /<\/Topic><Comment .*<\/Comment><Viewpoints /s,
      /<Comments><Comment .*<Viewpoints><ViewPoint .*<\/Topic>/s,
    ],
    ['./markup.bcf', /<Comment><\/Comment>/, /<Author>Bo<\/Author><\/Comment>/],
    ['./viewpoint.bcfv', /<Components><ViewSetupHints/, /<Visibility DefaultVisibility="false"><ViewSetupHints/],
    ['./viewpoint.bcfv', /<Color Color="80FF0000"><Component /, /<Color Color="80FF0000"><Components><Component /],
    ['./viewpoint.bcfv', /<\/FieldOfView><\/PerspectiveCamera>/, /<AspectRatio>2</],
  ])('%s, case %#', (path, inTwo, inThree) => {
    expect(two[path]).toMatch(inTwo);
    expect(three[path]).toMatch(inThree);
    expect([inThree.test(two[path]), inTwo.test(three[path])]).toEqual([false, false]);
  });

  test('allowed values', () => {
    expect(two['extensions.xsd']).toContain('<xs:enumeration value="On hold"/>');
    expect(three['extensions.xml']).toContain('<TopicStatus>On hold</TopicStatus>');
  });

  test('topics in 2.1 keep to the schema that comes with them', ON_CORPUS, async () => {
    const texts = await textsOf(
      '2.1',
      bcfOf({ ...FULL_TOPIC, stage: ' Site ', verbalStatus: 'Ask <Al>', snippet: { ...FULL_TOPIC.snippet, type: '' } }),
    );
    const check = (contents) => validate('2.1', texts['extensions.xsd'], [{ fileName: 'markup.bcf', contents }]);
    await check(texts['./markup.bcf']);
    await expect(check(texts['./markup.bcf'].replace('"Open"', '"Odd"'))).rejects.toThrow('Odd');
  });

  test('2.1 holds both cameras, and 3.0 one', async () => {
    const secondCamera = FULL_TOPIC.viewpoints[1].camera;
    const [[inTwo], [inThree]] = await Promise.all(
      VERSIONS.map((version) => again(version, topic(1, { viewpoints: [viewpoint(9, { secondCamera })] }))),
    );
    expect(inTwo.viewpoints[0]).toMatchObject({ camera: CAMERA, secondCamera });
    expect(inThree.viewpoints[0]).not.toHaveProperty('secondCamera');
  });

  test.each([
    [20, 45],
    [90, 60],
  ])('an angle of %i° becomes %i° in 2.1, with the same framing 5 m ahead', async (fieldOfView, allowed) => {
    const one = topic(1, { viewpoints: [viewpoint(9, { camera: { ...CAMERA, fieldOfView } })] });
    const [inTwo, inThree] = await Promise.all(
      VERSIONS.map(async (version) => (await again(version, one))[0].viewpoints[0].camera),
    );
    const heightSeen = (camera) => (-5 - camera.eye[1]) * Math.tan((camera.fieldOfView * Math.PI) / 360);
    expect([inTwo.fieldOfView, inThree.fieldOfView]).toEqual([allowed, fieldOfView]);
    expect(heightSeen(inTwo)).toBeCloseTo(heightSeen(inThree), 9);
  });

  test('a viewpoint that is only a picture has a view file in 2.1 alone', async () => {
    expect(await viewIn('2.1', { camera: undefined })).not.toContain('Camera');
    expect(await viewIn('3.0', { camera: undefined })).toBeUndefined();
  });
});

test('the check of written files finds faults', ON_CORPUS, async () => {
  const entries = Object.fromEntries(await entriesOf(await writeBcf(FULL, '3.0')));
  const markup = `${guid(1)}/markup.bcf`;
  const changed = async (more) => expectValidBcf(await zipOf({ ...entries, ...more }));
  await expect(changed({ [markup]: String(entries[markup]).replace('High', '') })).rejects.toThrow('Priority');
  await expect(changed({ 'x/markup.bcf': entries[markup], 'x/snapshot.png': png(1) })).rejects.toThrow(
    'x is not named after its topic',
  );
});

test('text that a spreadsheet would run stays text in CSV', () => {
  expect(writeCsv(['a', 'b', 'c'], [['=1+1', '& < " å\n漢', -2]])).toBe(`\uFEFFa,b,c\r\n"'=1+1","& < "" å\n漢",-2\r\n`);
});
