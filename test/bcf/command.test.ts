import { decode } from 'fast-png';
import JSZip from 'jszip';
import { describe, expect, test } from 'vitest';
import { readBcf } from '../../src/core/exchange/bcf/read-bcf';
import { writeBcf } from '../../src/core/exchange/bcf/write-bcf';
import { expectValidBcf } from '../support/bcf';
import { plenum, put, written } from '../support/command';
import { ON_CORPUS } from '../support/corpus';
import { guidOf, services, walls } from '../support/site';
import { bcfOf, CAMERA, comment, day, FULL_TOPIC, topic, viewpoint } from '../support/topics';

const MODELS = [put(walls()), put(services())];
const putBcf = async (name, version, ...topics) => put({ name, content: await writeBcf(bcfOf(...topics), version) });

async function bcfFrom(...args) {
  const { status, stderr } = await plenum(...args);
  expect(status, stderr).toBe(0);
  return { ...(await readBcf('Out.bcf', written(args.at(-1)))), stderr };
}

/** The share of a picture's pixels that pass. */
function shareOf(snapshot, passes) {
  const { data } = decode(snapshot);
  let count = 0;
  for (let at = 0; at < data.length; at += 3) count += Number(passes(data[at], data[at + 1], data[at + 2]));
  return (3 * count) / data.length;
}

describe('plenum clash --bcf', async () => {
  const [single, grouped] = await Promise.all([
    bcfFrom('clash', ...MODELS, '--bcf', 'Single.bcf'),
    bcfFrom('clash', ...MODELS, '--group-by', 'storey', '--bcf-version', '3.0', '--bcf', 'Grouped.bcf'),
  ]);

  test('writes a topic for each clash, or for each group', () => {
    expect([single.version, single.topics.length, grouped.version, grouped.topics.length]).toEqual([
      '2.1',
      5,
      '3.0',
      1,
    ]);
    const drain = single.topics.find(({ description }) => description.includes('Drain'));
    expect(drain).toMatchObject({
      type: 'Clash',
      status: 'Open',
      title: expect.stringContaining('30 mm'),
      files: { length: 2 },
    });
    expect(drain.viewpoints[0].selection.map(({ guid }) => guid).sort()).toEqual(
      [guidOf('walls', 'Wall 1'), guidOf('services', 'Drain')].sort(),
    );
    expect(grouped.topics[0].viewpoints[0].selection).toHaveLength(6);
  });

  test('pictures both sides and the clash', () => {
    for (const { viewpoints } of [...single.topics, ...grouped.topics]) {
      const [{ snapshot }] = viewpoints;
      expect(
        shareOf(snapshot, (red, green, blue) => red > green && green > blue + 10),
        'orange',
      ).toBeGreaterThan(0.002);
      expect(
        shareOf(snapshot, (red, _, blue) => blue > red + 30),
        'blue',
      ).toBeGreaterThan(0.002);
      expect(
        shareOf(snapshot, (red, green) => red > 130 && green < 50),
        'red',
      ).toBeGreaterThan(0.0002);
    }
  });

  test('gives each topic a key plan, which the report prints with its legend and its elements', async () => {
    const { brief, viewpoints } = single.topics.find(({ description }) => description.includes('Drain'));
    const keyPlan = viewpoints.find(({ guid }) => guid === brief.views.keyPlan);
    expect(keyPlan.camera.direction).toEqual([0, 0, -1]);
    expect(
      shareOf(keyPlan.snapshot, (red, green) => red > 130 && green < 50),
      'the dot',
    ).toBeGreaterThan(0.0005);
    expect(
      shareOf(keyPlan.snapshot, (red, green) => red < 110 && green > 80),
      'the walls',
    ).toBeGreaterThan(0.02);

    expect((await plenum('report', 'Single.bcf', '--out', 'Single.docx')).status).toBe(0);
    const zip = await JSZip.loadAsync(written('Single.docx'));
    const text = (await zip.file('word/document.xml').async('string')).replace(/<[^>]+>/g, ' ').replace(/\s+/g, ' ');
    expect(zip.file(/\.png$/)).toHaveLength(15);
    expect(text).toContain(guidOf('services', 'Drain'));
    expect(text).toContain('Element Model System Size Underside GlobalId Duct Services Air 400 × 300 mm 2,000 mm');
    expect(text).toMatch(/Storey Ground .* What is asked .* the key plan of Ground\. ■ .* Where they meet/);
    expect(text).not.toContain('IfcWall');
  });

  test('is valid', ON_CORPUS, async () => {
    await expectValidBcf(written('Single.bcf'), written('Grouped.bcf'));
  });

  test('keeps its GUIDs, so that a later run merges with a reply and leaves its edits alone', async () => {
    const closed = { ...single.topics[0], status: 'Closed', modified: single.topics[0].created };
    await bcfFrom('clash', ...MODELS, '--bcf', 'Later.bcf');
    const { topics } = await bcfFrom('bcf', await putBcf('Reply.bcf', '3.0', closed), 'Later.bcf', '--out', 'All.bcf');
    expect(topics.map(({ guid, viewpoints }) => [guid, viewpoints.length])).toEqual(
      single.topics.map(({ guid, viewpoints }) => [guid, viewpoints.length]),
    );
    expect(topics[0].status).toBe('Closed');
  });
});

describe('plenum bcf', () => {
  test('merges and converts', async () => {
    const reply = { ...FULL_TOPIC, status: 'Closed', modified: day(9), comments: [comment(13, { date: day(9) })] };
    const inputs = [await putBcf('A.BCFZip', '2.1', FULL_TOPIC), await putBcf('B.bcf', '3.0', reply, topic(2))];
    expect(await bcfFrom('bcf', ...inputs, '--bcf-version', '3.0', '--out', 'C.bcf')).toMatchObject({
      ...{ version: '3.0', stderr: '2 topics written as BCF 3.0.\n' },
      topics: [{ ...reply, comments: [...FULL_TOPIC.comments, ...reply.comments] }, topic(2)],
    });
  });

  test('draws missing snapshots from the models, or says that it cannot', async () => {
    const input = await putBcf(
      'D.bcf',
      '2.1',
      topic(1, { viewpoints: [viewpoint(2, { snapshot: undefined, camera: CAMERA })] }),
    );
    const [drawn, blank] = await Promise.all([
      bcfFrom('bcf', input, '--model', MODELS[0], '--out', 'E.bcf'),
      bcfFrom('bcf', input, '--out', 'F.bcf'),
    ]);
    expect(shareOf(drawn.topics[0].viewpoints[0].snapshot, (red) => red < 230)).toBeGreaterThan(0.01);
    expect(blank.stderr).toContain('1 viewpoint had no snapshot');
  });

  test.each([
    [[MODELS[0]], /^Walls\.ifc: this is an IFC model, not BCF/],
    [['None.bcf'], /^None\.bcf: no such file/],
    [['None.bcf', '--bcf-version', '2.0'], /2\.1, 3\.0/],
  ])('refuses %j in one line', async (args, message) => {
    const { status, stderr } = await plenum('bcf', ...args, '--out', 'G.bcf');
    expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(message)]]);
  });
});
