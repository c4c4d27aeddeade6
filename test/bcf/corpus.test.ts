import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { readBcf } from '../../src/core/exchange/bcf/read-bcf';
import { writeBcf } from '../../src/core/exchange/bcf/write-bcf';
import { withAllowedAngle } from '../../src/core/exchange/topics/cameras';
import { expectValidBcf } from '../support/bcf';
import { factsOf } from '../support/bcf-facts';
import { CORPUS, corpusFiles, ON_CORPUS } from '../support/corpus';
import { tally } from '../support/expect';

const VERSIONS = ['2.1', '3.0'];
const archives = [];

beforeAll(async () => {
  for (const path of corpusFiles('bcf', /\.bcf(zip)?$/i, true)) {
    const [name, bytes] = [relative(CORPUS, path), readFileSync(path)];
    const read = await readBcf(name, bytes);
    const written = { '2.1': await writeBcf(read, '2.1'), '3.0': await writeBcf(read, '3.0') };
    archives.push({ name, read, written, facts: await factsOf(bytes) });
  }
});

test('every archive opens with all its topics, and warns only of files that it really lacks', ON_CORPUS, () => {
  expect(tally(archives, ({ read }) => read.version)).toEqual({ '1.0': 19, '2.0': 36, '2.1': 23, '3.0': 19 });
  for (const { name, read, facts } of archives) {
    const guids = facts.filter(({ path }) => path === 'Topic@Guid').map(({ value }) => value);
    expect(read.topics.map(({ guid }) => guid).sort(), name).toEqual(guids.sort());
    expect(
      read.warnings.filter((warning) => !warning.endsWith('is not in the archive.')),
      name,
    ).toEqual([]);
  }
});

test.for(VERSIONS)('each is valid as %s', ON_CORPUS, async (version) => {
  await expectValidBcf(...archives.map(({ written }) => written[version]));
});

/** What the version has no place for, and what is the writer's to choose. */
const NO_PLACE = {
  both: /^(Comment\/(Topic@Guid|ReplyToComment@Guid|Status|VerbalStatus)|File@isExternal|ExtensionSchema|VisualizationInfo@Guid)$/,
  '2.1': /(@ServerAssignedId|AspectRatio)$|^DocumentInfo/,
  '3.0': /^DocumentReference@isExternal$/,
};

function canHold(version, facts) {
  const ownersOf = (isWanted) => new Set(facts.filter(isWanted).map(({ owner }) => owner));
  const moved = ownersOf(({ path, value }) => path.endsWith('FieldOfView') && (value < 45 || value > 60));
  const withCamera = ownersOf(({ path }) => path.includes('Camera'));
  return ({ owner, path }) => {
    // Before 2.1, flags on one list said what three lists say now.
    if (/^Components\/Component@(Selected|Visible|Color)$/.test(path)) return false;
    if (version === '2.1' && moved.has(owner) && /CameraViewPoint|FieldOfView/.test(path)) return false;
    if (version === '3.0' && !withCamera.has(owner) && /Hints@|@DefaultVisibility/.test(path)) return false;
    return !NO_PLACE.both.test(path) && !NO_PLACE[version].test(path);
  };
}

test.for(VERSIONS)('all that their XML says is in the XML of %s', ON_CORPUS, async (version) => {
  let compared = 0;
  const lost = [];
  for (const { name, read, written, facts } of archives) {
    const keyOf = ({ owner, path, value }) => {
      if (read.version >= '2.1') return `${owner} ${path} = ${value}`;
      // 1.0 gives its viewpoint no GUID, and neither 1.0 nor 2.0 lists components by colour.
      const depth = read.version === '1.0' && !path.startsWith('Comment') ? 1 : 2;
      const where = path.replace(/^Components\/.*Component(?=[/@])/, 'Components/Component');
      return `${owner.split('/').slice(0, depth)} ${where} = ${value}`;
    };
    const kept = tally(await factsOf(written[version]), keyOf);
    const wanted = facts.filter(canHold(version, facts));
    for (const [key, count] of Object.entries(tally(wanted, keyOf)))
      if (!(kept[key] >= count)) lost.push(`${name}: ${key}`);
    compared += wanted.length;
  }
  expect(lost).toEqual([]);
  expect(compared).toBeGreaterThan(40_000);
});

test.for(VERSIONS)('each reads back from %s as it was read', ON_CORPUS, async (version) => {
  const held = (topic) => ({
    ...topic,
    type: topic.type || 'Issue',
    status: topic.status || 'Open',
    author: topic.author || 'Unknown',
    labels: [...topic.labels, topic.verbalStatus].filter((label) => label && label !== topic.status),
    verbalStatus: '',
    serverId: version === '3.0' ? topic.serverId : '',
    comments: topic.comments.map((comment) => ({ ...comment, status: '', verbalStatus: '' })),
    documents: topic.documents.map((document) => ({ ...document, listed: undefined })),
    viewpoints: topic.viewpoints.map((viewpoint) => ({
      ...viewpoint,
      isAngleAcross: undefined,
      camera: viewpoint.camera && {
        ...(version === '2.1' ? withAllowedAngle(viewpoint.camera) : viewpoint.camera),
        aspect: 0,
      },
    })),
  });
  const asText = (topics) =>
    JSON.stringify(topics.map(held), (_, value) => (value instanceof Uint8Array ? value.length : value), 1);
  for (const { name, read, written } of archives) {
    const again = await readBcf(name, written[version]);
    expect(again.warnings, name).toEqual([]);
    expect(JSON.parse(asText(again.topics)), name).toEqual(JSON.parse(asText(read.topics)));
  }
});
