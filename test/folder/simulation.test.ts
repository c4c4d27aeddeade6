/** Five writers, each with a copy of the folder, and a sync service between them that does its worst. */
import { expect, test } from 'vitest';
import { range, unique } from '../../src/core/base/collections';
import { guidFor } from '../../src/core/base/guid';
import { seededRandom } from '../../src/core/base/random';
import { finish } from '../../src/core/base/steps';
import { nextNumber } from '../../src/core/exchange/topics/merge';
import { BLANK_COMMENT, BLANK_TOPIC, BLANK_VIEWPOINT } from '../../src/core/exchange/topics/topic';
import { decide } from '../../src/core/findings/decision';
import { MemoryFolder, team, Writer } from '../support/folder';

const STEPS = 450;
const HOUR = 3600_000;

/** It delivers late and in any order: whole, twice, under another name, or in part first. */
function syncService(folders, random) {
  const underWay = [];
  const written = new Set();
  const counts = { removed: 0, cut: 0 };
  const isIntact = ({ bytes }, other) => other && other.bytes.length >= bytes.length;
  for (const from of folders)
    from.onChange = (path, file) => {
      if (file) expect(written.has(path), 'two writers wrote one file').toBe(false);
      if (file) written.add(path);
      else counts.removed++;
      for (const to of folders) if (to !== from) underWay.push({ to, path, file });
    };
  function deliverOne() {
    const [parcel] = underWay.splice(Math.floor(random() * underWay.length), 1);
    const { to, path, file } = parcel;
    const fate = random();
    if (!file) return to.files.delete(path);
    if (fate < 0.15 && !isIntact(file, to.files.get(path))) {
      counts.cut++;
      to.files.set(path, { ...file, bytes: file.bytes.slice(0, Math.floor(random() * file.bytes.length)) });
      return underWay.push(parcel);
    }
    to.files.set(fate > 0.85 ? path.replace(/\.\w+$/, ' (conflicted copy 2)$&') : path, file);
    if (fate > 0.5 && fate < 0.6) underWay.push(parcel);
  }
  function deliver(count) {
    for (let done = 0; done < count && underWay.length; done++) deliverOne();
  }
  return { deliver, underWay, counts };
}

test.each([1, 2, 3])('all end equal, with nothing lost (seed %i)', async (seed) => {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const [first] = await team({}, ['W0']);
  const copyOf = ({ clock, files }) => Object.assign(new MemoryFolder(clock), { files: new Map(files) });
  const writers = [first, ...range(4).map((i) => new Writer(`W${i + 1}`, copyOf(first.folder)))];
  for (const writer of writers) await writer.sync();
  const service = syncService(
    writers.map(({ folder }) => folder),
    random,
  );
  const done = { own: new Map(), contested: [], comments: [], topics: [] };

  function act(writer, word) {
    const { decisions, topics, nextTopicNumber } = writer.project;
    const [choice, topic] = [random(), pick(topics)];
    if (choice < 0.3) {
      done.own.set(word, { note: word });
      writer.edit({ decisions: decide(decisions, [{ id: word }], { note: word }) });
    } else if (choice < 0.6) {
      done.contested.push(word);
      writer.edit({ decisions: decide(decisions, [{ id: 'contested' }], { note: word }) });
    } else if (choice < 0.9 && topic) {
      done.comments.push(word);
      const comments = [...topic.comments, { ...BLANK_COMMENT, guid: guidFor(word), text: word }];
      writer.edit({ topics: topics.map((one) => (one === topic ? { ...topic, comments } : one)) });
    } else {
      const viewpoints = [{ ...BLANK_VIEWPOINT, guid: word, snapshot: new TextEncoder().encode(word) }];
      const added = {
        ...BLANK_TOPIC,
        guid: guidFor(word),
        title: word,
        number: nextNumber(topics, nextTopicNumber),
        viewpoints,
      };
      done.topics.push(added);
      writer.edit({ topics: [...topics, added] });
    }
  }

  for (const step of range(STEPS)) {
    const writer = pick(writers);
    first.folder.clock.now += random() * HOUR;
    act(writer, `${writer.name}-${step}`);
    if (random() < 0.02) writer.restart();
    // The last writer is offline for most of the time.
    if (random() < 0.8 && (writer !== writers[4] || step > 0.9 * STEPS)) await writer.sync();
    service.deliver(Math.floor(10 * random()));
  }
  for (let round = 0; round < 2 || service.underWay.length; round++) {
    expect(round, 'they come to rest').toBeLessThan(12);
    service.deliver(Infinity);
    for (const writer of writers) await writer.sync();
  }

  const newcomer = new Writer('New', copyOf(pick(writers).folder));
  await newcomer.sync();
  const { decisions, topics } = newcomer.project;
  for (const { project } of writers) expect(project).toEqual(newcomer.project);
  expect(service.counts.removed).toBeGreaterThan(100);
  expect(service.counts.cut).toBeGreaterThan(100);

  expect(new Map([...decisions].filter(([id]) => id !== 'contested'))).toEqual(done.own);
  const deeds = finish(newcomer.shared.replica.history.of(['decisions'], ['contested']));
  expect(deeds.map(({ change }) => JSON.parse(change.to)).sort()).toEqual(done.contested.sort());
  const comments = topics.flatMap((topic) => topic.comments).filter(({ author }) => author === '');
  expect(comments.map(({ text }) => text).sort()).toEqual(done.comments.sort());
  expect(unique(topics.map(({ number }) => number))).toHaveLength(done.topics.length);
  for (const { guid, number, viewpoints } of done.topics) {
    const [own, holder] = [topics.find((one) => one.guid === guid), topics.find((one) => one.number === number)];
    expect(own.viewpoints).toEqual(viewpoints);
    if (own === holder) continue;
    expect(own.comments.map(({ text }) => text).join()).toContain(`This was topic ${number}.`);
    if (holder) expect(holder.comments.map(({ text }) => text).join()).toContain(`the number ${number} also stood for`);
  }
});
