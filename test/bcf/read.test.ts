/** What real files do. */
import { describe, expect, test } from 'vitest';
import { readBcf } from '../../src/core/exchange/bcf/read-bcf';
import { writeBcf } from '../../src/core/exchange/bcf/write-bcf';
import { dueDayOf } from '../../src/core/exchange/topics/topic';
import { entriesOf } from '../support/bcf';
import { bytesOf, day, globalId, guid, JPEG, png, zipOf } from '../support/topics';

const versionOf = (version) => ({ 'bcf.version': `<Version VersionId="${version}"/>` });
const xyz = (name, [x, y, z]) => `<${name}><X>${x}</X><Y>${y}</Y><Z>${z}</Z></${name}>`;
const camera = (direction = [0, 1, 0], up = [0, 0, 1], angle = 50) =>
  `<PerspectiveCamera>${xyz('CameraViewPoint', [1, 2, 3])}${xyz('CameraDirection', direction)}${xyz('CameraUpVector', up)}<FieldOfView>${angle}</FieldOfView></PerspectiveCamera>`;
const view = (content) => `<VisualizationInfo>${content}</VisualizationInfo>`;
const listed = (number = 9, name = 'viewpoint.bcfv') =>
  `<Viewpoints Guid="${guid(number)}"><Viewpoint>${name}</Viewpoint><Snapshot>snapshot.png</Snapshot></Viewpoints>`;
const markup = (inside = '', after = listed(), number = 1) =>
  `<Markup><Topic Guid="${guid(number)}" TopicStatus="Odd"><Title>Wänd</Title>${inside}</Topic>${after}</Markup>`;
const remark = (number, date, more = '') =>
  `<Comment Guid="${guid(number)}"><Date>${date}</Date><Author>A${number}</Author><Comment>On ${date}</Comment>${more}</Comment>`;
const component = (number, flags = '') => `<Component IfcGuid="${globalId(number)}" ${flags}/>`;
const components = (...numbers) => numbers.map((number) => ({ guid: globalId(number) }));

const PLAIN = {
  ...versionOf('2.1'),
  't/markup.bcf': markup(),
  't/viewpoint.bcfv': view(camera()),
  't/snapshot.png': png(1),
};

const open = async (files) =>
  readBcf(
    'A.BCFZip',
    await zipOf(Object.fromEntries(Object.entries(files).filter(([, content]) => content !== undefined))),
  );
const changed = (files) => open({ ...PLAIN, ...files });
const renamed = (rename) =>
  open(Object.fromEntries(Object.entries(PLAIN).map(([path, content]) => [rename(path), content])));
const topicWith = async (inside, after) => (await changed({ 't/markup.bcf': markup(inside, after) })).topics[0];
const viewWith = async (content, version = '2.1') =>
  (await changed({ ...versionOf(version), 't/viewpoint.bcfv': view(content) })).topics[0].viewpoints[0];

const plain = await open(PLAIN);

test('a folder named unlike its topic, with no folder entries and a status that no list declares', () => {
  const viewpoints = [{ guid: guid(9), camera: { eye: [1, 2, 3], fieldOfView: 50 }, snapshot: png(1) }];
  expect(plain).toMatchObject({ warnings: [], topics: [{ guid: guid(1), title: 'Wänd', status: 'Odd', viewpoints }] });
});

test.each([
  ['backslashes', () => renamed((path) => path.replace('/', '\\'))],
  ['capitals', () => renamed((path) => path.toUpperCase())],
  ['one folder down', () => renamed((path) => `Issues/${path}`)],
  ['leading slashes', () => renamed((path) => `/${path}`)],
  ['what macOS adds', () => changed({ '__MACOSX/t/markup.bcf': 'fork' })],
  [
    'GUIDs in capitals and braces',
    () => changed({ 't/markup.bcf': markup().replace(/abcdef[^"]*/g, (one) => `{${one.toUpperCase()}}`) }),
  ],
  [
    'unknown elements',
    () => changed({ 't/markup.bcf': markup('<Own a="1"><Title>No</Title></Own>', `${listed()}<More/>`) }),
  ],
  ['prefixes', () => changed({ 't/markup.bcf': markup().replace(/<(\/?)/g, '<$1b:') })],
  ['decimal commas', () => changed({ 't/viewpoint.bcfv': view(camera([0, '1,0', 0])) })],
])('%s make no difference', async (_, read) => expect(await read()).toEqual(plain));

describe('BCF 1.0', async () => {
  const said = (status, verbal) => `<Status>${status}</Status><VerbalStatus>${verbal}</VerbalStatus>`;
  const read = await changed({
    'bcf.version': undefined,
    't/markup.bcf': markup(
      '',
      remark(3, day(5), said('Unknown', 'Roofer')) + remark(2, day(2), said('Error', 'Mason')),
    ).replace(' TopicStatus="Odd"', ''),
    't/viewpoint.bcfv': view(`<Components>${component(1)}</Components>`),
  });

  test('has no version file, and its status, author and date are those of its comments', () => {
    expect(read.version).toBe('1.0');
    expect(read.topics).toMatchObject([
      { type: '', status: '', verbalStatus: 'Roofer', author: 'A2', created: day(2) },
    ]);
    expect(read.topics[0].viewpoints).toMatchObject([{ selection: components(1), snapshot: png(1) }]);
  });

  test('has its verbal status written as a label', async () => {
    expect((await readBcf('B.bcf', await writeBcf(read, '3.0'))).topics).toMatchObject([
      { status: 'Open', labels: ['Roofer'] },
    ]);
  });

  test.each([
    ['Error', 'Waiting for the engineer', 'Error'],
    ['Unknown', 'Closed', ''],
  ])('with the Status %s, %s is the status of the topic', async (status, verbal, type) => {
    const text = markup('', remark(3, day(5), said(status, verbal))).replace(' TopicStatus="Odd"', '');
    const { topics } = await changed({ 'bcf.version': undefined, 't/markup.bcf': text });
    expect(topics).toMatchObject([{ type, status: verbal, verbalStatus: '' }]);
  });
});

describe('components', () => {
  test.each([
    ['2.0', component(1, 'Visible="false"') + component(2, 'Selected="true"'), true, [1], [2]],
    ['2.0', component(1, 'Visible="true"') + component(2, 'Selected="true"'), false, [1, 2], [2]],
    ['2.0', component(1, 'Visible="true" Selected="true"'), true, [], [1]],
    ['2.1', `<Visibility DefaultVisibility="1"><Exceptions>${component(1)}</Exceptions></Visibility>`, true, [1], []],
    ['3.0', `<Visibility><Exceptions>${component(1)}</Exceptions></Visibility>`, false, [1], []],
    ['3.0', '<Selection/><Visibility/><Coloring/>', false, [], []],
    ['3.0', `<Selection>${component(2)}</Selection>`, true, [], [2]],
  ])('in %s: %s', async (version, content, byDefault, exceptions, selection) => {
    expect(await viewWith(`<Components>${content}</Components>`, version)).toMatchObject({
      visibility: { byDefault, exceptions: components(...exceptions) },
      selection: components(...selection),
    });
  });

  test('colours in either case, with or without opacity', async () => {
    const { coloring } = await viewWith(
      `<Components>${component(1, 'Color="ff00ff00"')}${component(2, 'Color="#00ff00"')}</Components>`,
      '2.0',
    );
    expect(coloring).toEqual([
      { color: 'FF00FF00', components: components(1) },
      { color: '00FF00', components: components(2) },
    ]);
  });

  test("with only a tool's id, or with a number after the GlobalId", async () => {
    const own = `<Component><AuthoringToolId>7</AuthoringToolId></Component><Component IfcGuid="${globalId(1)}.42"/>`;
    const { selection } = await viewWith(`<Components><Selection>${own}</Selection></Components>`);
    expect(selection).toEqual([
      { guid: '', toolId: '7' },
      { guid: globalId(1), toolId: `${globalId(1)}.42` },
    ]);
  });
});

test.each([
  ['2026-03-09T23:30:00+0200', '2026-03-09T23:30:00+02:00'],
  ['2026-03-09T23:30:00.1234567-11', '2026-03-09T23:30:00.1234567-11:00'],
  ['2026-03-09T23:30:00', '2026-03-09T23:30:00Z'],
  ['2026-03-09 00:30', '2026-03-09T00:30:00Z'],
  ['2026-03-09', '2026-03-09T00:00:00Z'],
])('the date %s', async (written, dueDate) => {
  const topic = await topicWith(`<DueDate>${written}</DueDate>`);
  expect([topic.dueDate, dueDayOf(topic)]).toEqual([dueDate, '2026-03-09']);
});

test.each([
  [
    [0, 0, -1],
    [0, 0, 1],
  ],
  [
    [0, 0, -1],
    [0, 0, 0],
  ],
])('direction %j with up %j gets an up across it', async (direction, up) => {
  expect((await viewWith(camera(direction, up))).camera.up).toEqual([0, 1, 0]);
});

test('a JPEG called .png, an empty viewpoint, and none', async () => {
  const only = async (files) => (await changed(files)).topics[0].viewpoints;
  expect(await only({ 't/snapshot.png': JPEG })).toMatchObject([{ snapshot: JPEG }]);
  for (const empty of ['', view(''), view('<PerspectiveCamera/>')]) {
    const [viewpoint] = await only({ 't/viewpoint.bcfv': empty });
    expect([viewpoint.camera, viewpoint.snapshot]).toEqual([undefined, png(1)]);
  }
  const unlisted = { 't/markup.bcf': markup('', ''), 't/viewpoint.bcfv': undefined };
  expect(await only(unlisted)).toMatchObject([{ snapshot: png(1) }]);
  expect(await only({ ...unlisted, 't/snapshot.png': undefined })).toEqual([]);
});

test('comments and viewpoints that share a GUID are all kept, also when written again', async () => {
  const angles = [46, 47, 48];
  const read = await changed({
    't/markup.bcf': markup(
      '',
      remark(2, day(1)) + remark(2, day(2)) + angles.map((angle) => listed(9, `${angle}.bcfv`)).join(''),
    ),
    ...Object.fromEntries(angles.map((angle) => [`t/${angle}.bcfv`, view(camera(undefined, undefined, angle))])),
  });
  const [topic] = (await readBcf('B.bcf', await writeBcf(read, '2.1'))).topics;
  expect(topic.viewpoints.map((one) => one.camera.fieldOfView)).toEqual(angles);
  expect(new Set(topic.comments.map((one) => one.guid)).size).toBe(2);
});

test('characters by number that XML forbids', async () => {
  const { description } = await topicWith(
    '<Description>&#xD83E;&#xDDF1; &#1;\x02&#xFFFF;&#xD800;&#99999999; &#229;&#38;<![CDATA[&#1;]]></Description>',
  );
  expect(description).toBe(`🧱 ${'\uFFFD'.repeat(5)} å&&#1;`);
});

test("3.0's documents keep their entries in its list", async () => {
  const entry = (number) =>
    `<Document Guid="${guid(number)}"><Filename>${number}.pdf</Filename><Description>Listed</Description></Document>`;
  const read = await changed({
    ...versionOf('3.0'),
    'documents.xml': `<DocumentInfo><Documents>${entry(5)}${entry(6)}</Documents></DocumentInfo>`,
    [`Documents/${guid(5)}`]: 'five',
    't/markup.bcf': markup(
      `<DocumentReferences><DocumentReference Guid="${guid(4)}"><DocumentGuid>${guid(5)}</DocumentGuid><Description>Own</Description></DocumentReference></DocumentReferences>`,
    ),
  });
  expect(read.topics[0].documents).toMatchObject([
    { description: 'Own', source: { name: '5.pdf', bytes: bytesOf('five') } },
  ]);
  expect(read.warnings).toEqual(['The document 6.pdf was left out: no topic has it.']);
  expect(String((await entriesOf(await writeBcf(read, '3.0'))).get('documents.xml')).replace(/>\s+</g, '><')).toContain(
    entry(5),
  );
});

test.each([
  [/^The topic in the folder u was left out: .*not well-formed/, { 'u/markup.bcf': markup('', '', 2).slice(0, 70) }],
  [/^The topic in the folder u was left out: .*holds no topic/, { 'u/markup.bcf': '<Markup/>' }],
  [/^The topic in the folder u was left out: it has no markup/, { 'u/viewpoint.bcfv': view('') }],
  [/^Topic "Wänd" lost a view/, { 't/viewpoint.bcfv': '<Visual' }],
  [/"Wänd": its view viewpoint\.bcfv is not in/, { 't/viewpoint.bcfv': undefined }],
  [/"Wänd": its picture snapshot\.png is not in/, { 't/snapshot.png': undefined }],
  [/"Wänd": its picture .* neither a PNG nor a JPEG/, { 't/snapshot.png': 'BM' }],
  [/"Wänd": its DueDate "2026-02-30" is not a date/, { 't/markup.bcf': markup('<DueDate>2026-02-30</DueDate>') }],
  [
    /"Wänd": its file a\.pdf is not in/,
    { 't/markup.bcf': markup('<DocumentReference><ReferencedDocument>a.pdf</ReferencedDocument></DocumentReference>') },
  ],
  [/"Wänd": a camera has no position or no direction/, { 't/viewpoint.bcfv': view(camera([0, 0, 0])) }],
  [/"Wänd": a camera has no position or no direction/, { 't/viewpoint.bcfv': view(camera([1e308, 'NaN', 0])) }],
  [/"Wänd": a camera has no usable field of view/, { 't/viewpoint.bcfv': view(camera(undefined, undefined, 0)) }],
  [
    /"Wänd": a clipping plane has no usable/,
    { 't/viewpoint.bcfv': view('<ClippingPlanes><ClippingPlane/></ClippingPlanes>') },
  ],
  [/^A part was left out: project\.bcfp/, { 'project.bcfp': '<' }],
  [/^Its BCF version is "4\.0"/, versionOf('4.0')],
])('a damaged part costs that part only: %s', async (warning, files) => {
  expect(await changed(files)).toMatchObject({
    topics: [{ title: 'Wänd' }],
    warnings: [expect.stringMatching(warning)],
  });
});
