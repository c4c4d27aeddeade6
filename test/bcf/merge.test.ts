import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readBcf } from '../../src/core/exchange/bcf/read-bcf';
import { writeBcf } from '../../src/core/exchange/bcf/write-bcf';
import { mergeTopics } from '../../src/core/exchange/topics/merge';
import { bcfOf, bytesOf, comment, day, FULL_TOPIC, guid, topic, viewpoint } from '../support/topics';

const merged = (first, ...others) => others.reduce((own, other) => mergeTopics([own], [other]).topics[0], first);
const notesOf = (own, other) => mergeTopics([own], [other]).changes.flatMap(({ notes }) => notes);

const sent = topic(1, { comments: [comment(11)], viewpoints: [viewpoint(21)], findings: ['c1'], location: 'Level 1' });
const reply = topic(1, {
  ...{ status: 'Closed', assignee: 'Cy', modified: day(5), modifiedBy: 'Cy' },
  comments: [comment(12, { date: day(5) }), comment(11, { text: 'Mended', modified: day(4) })],
  viewpoints: [viewpoint(22), viewpoint(21, { camera: undefined })],
});

test('a reply joins comments and viewpoints, wins with its newer edit, and says what changed', () => {
  expect(merged(sent, reply)).toMatchObject({
    ...{ status: 'Closed', assignee: 'Cy', modifiedBy: 'Cy', findings: ['c1'], location: 'Level 1' },
    comments: [{ text: 'Mended' }, { text: 'Comment 12' }],
    viewpoints: [viewpoint(21), viewpoint(22)],
  });
  expect(notesOf(sent, reply)).toEqual([
    'Status: Open → Closed',
    'Assignee: none → Cy',
    '1 new comment',
    '1 edited comment',
    '1 new viewpoint',
  ]);
});

test('an older edit loses, and its comments are still joined', () => {
  const own = { ...sent, status: 'Active', modified: '2026-03-05T09:00:00-02:00' };
  expect(merged(own, reply)).toMatchObject({ status: 'Active', assignee: '', comments: { length: 2 } });
});

test('a topic that a later run made anew does not undo an edit, but does replace an unedited one', () => {
  const remade = topic(1, { created: day(20), title: 'Deeper now' });
  expect([merged(reply, remade).status, merged(remade, reply).status]).toEqual(['Closed', 'Closed']);
  expect([merged(sent, remade).title, merged(remade, sent).title]).toEqual(['Deeper now', 'Deeper now']);
});

test('a tool that does not date its edits wins by its newer comment', () => {
  const undated = { ...sent, status: 'Closed', comments: [...sent.comments, comment(12, { date: day(9) })] };
  expect([merged(sent, undated, sent).status, merged(undated, sent).status]).toEqual(['Closed', 'Closed']);
});

test('a reply in BCF 1.0 sets the status, and clears nothing that it cannot hold', () => {
  const old = topic(1, { type: '', status: 'Error', comments: [comment(13, { date: day(9), status: 'Error' })] });
  expect(notesOf(FULL_TOPIC, old)).toEqual(['Status: Open → Error', '1 new comment']);
});

test('documents, snippets, models, links and related topics are joined', () => {
  const source = { name: 'new', bytes: bytesOf('new') };
  const other = {
    ...{ ...FULL_TOPIC, modified: day(9), links: ['https://example.org/2'], relatedTopics: [guid(3)] },
    files: [{ ...FULL_TOPIC.files[0], name: 'C.ifc' }],
    documents: [
      { ...FULL_TOPIC.documents[0], source },
      { guid: guid(33), description: '', source },
    ],
    snippet: { ...FULL_TOPIC.snippet, source },
  };
  expect(merged(FULL_TOPIC, other)).toMatchObject({
    ...{ snippet: { source }, links: { length: 2 }, relatedTopics: [guid(2), guid(3)], files: { length: 3 } },
    documents: [{ source }, FULL_TOPIC.documents[1], { source }],
  });
  expect(notesOf(FULL_TOPIC, other)).toHaveLength(6);
});

test('a new topic keeps its number if that is free', () => {
  const { topics, changes } = mergeTopics([topic(1)], [topic(2, { number: 1 }), topic(3, { number: 0 }), topic(4)]);
  expect(topics.map(({ number }) => number)).toEqual([1, 5, 6, 4]);
  expect(changes.map(({ isNew }) => isNew)).toEqual([true, true, true]);
});

test.each(['2.1', '3.0'])("one's own export in %s changes nothing", async (version) => {
  const own = [FULL_TOPIC, topic(2, { type: '', status: '' })];
  const { topics } = await readBcf('A.bcf', await writeBcf(bcfOf(...own), version));
  expect(mergeTopics(own, topics)).toEqual({ topics: own, changes: [] });
});

test('replies give one result in any order, and twice changes nothing', () => {
  const word = fc.constantFrom('A', 'B');
  const edit = fc.record({ status: word, text: word, more: fc.subarray([12, 13, 14]) });
  const property = fc.property(
    fc.array(edit, { minLength: 4, maxLength: 4 }),
    fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
    (edits, order) => {
      const copies = edits.map(({ status, text, more }, i) => {
        const modified = day(10 + i);
        const comments = [
          comment(11, { text, modified }),
          ...more.map((number) => comment(number, { date: day(number) })),
        ];
        return topic(1, { status, modified, comments });
      });
      const result = merged(...order.map((i) => copies[i]));
      expect(result).toEqual(merged(...copies));
      expect([result.status, result.comments[0].text]).toEqual([edits[3].status, edits[3].text]);
      expect(mergeTopics([result], copies)).toEqual({ topics: [result], changes: [] });
    },
  );
  fc.assert(property, { seed: 5, numRuns: 300 });
});
