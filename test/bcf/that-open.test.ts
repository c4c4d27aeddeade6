/** Plenum's BCF as another client reads it. */
import { BCFTopics, Components, Viewpoints } from '@thatopen/components';
import { expect, test } from 'vitest';
import { writeBcf } from '../../src/core/exchange/bcf/write-bcf';
import { federateModels } from '../../src/core/model/federation/federation';
import { entriesOf } from '../support/bcf';
import { clashesOf, parseFile } from '../support/models';
import { guidOf, taggedSite } from '../support/site';
import { topicOf } from '../support/studio';
import { bcfOf, comment, guid } from '../support/topics';

const SITE = federateModels(await Promise.all(taggedSite().map(parseFile)));
const made = await topicOf(SITE, clashesOf(SITE).slice(3, 4), { title: 'Afvoer door wand, ø110' });
const TOPIC = {
  ...made,
  guid: guid(1),
  number: 7,
  author: 'Ann',
  status: 'In progress',
  comments: [comment(2, { text: 'Cut it\nshort' })],
};

/** It fails on the colours of BCF 3.0, which it looks for where 2.1 has them. */
const UNCOLOURED = { ...TOPIC, viewpoints: TOPIC.viewpoints.map((one) => ({ ...one, coloring: [] })) };

test.each([
  ['2.1', TOPIC],
  ['3.0', UNCOLOURED],
])("That Open's BCFTopics gets the title, status, comments, selection and camera of BCF %s", async (version, topic) => {
  const components = new Components();
  const zip = await writeBcf(bcfOf(topic), version);
  const { topics } = await components.get(BCFTopics).load(zip);
  expect(topics.map((one) => [one.guid, one.title, one.status])).toEqual([[TOPIC.guid, TOPIC.title, 'In progress']]);
  expect([...topics[0].comments.values()]).toMatchObject([{ author: 'Bo', comment: 'Cut it\nshort' }]);
  expect([...topics[0].viewpoints].sort()).toEqual(TOPIC.viewpoints.map((one) => one.guid).sort());

  const [{ guid: first, camera }] = TOPIC.viewpoints;
  const viewpoint = components.get(Viewpoints).list.get(first);
  expect([...viewpoint.selectionComponents].sort()).toEqual(
    [guidOf('services', 'Drain'), guidOf('walls', 'Wall 1')].sort(),
  );
  // It has Y up.
  const near = ([x, y, z]) => ({ x: expect.closeTo(x, 5), y: expect.closeTo(z, 5), z: expect.closeTo(-y, 5) });
  expect(viewpoint.camera).toMatchObject({
    camera_view_point: near(camera.eye),
    camera_direction: near(camera.direction),
  });
  expect([...(await entriesOf(zip)).values()].join()).toContain('<AuthoringToolId>202</AuthoringToolId>');
});
