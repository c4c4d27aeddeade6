import JSZip from 'jszip';
import { describe, expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { finish } from '../../src/core/base/steps';
import { readBcf } from '../../src/core/exchange/bcf/read-bcf';
import { writeBcf } from '../../src/core/exchange/bcf/write-bcf';
import { issueBlocks } from '../../src/core/exchange/reports/issue-blocks';
import { topicReport } from '../../src/core/exchange/reports/topic-report';
import { addressed } from '../../src/core/exchange/topics/addressed';
import { withBrief } from '../../src/core/exchange/topics/fill-briefs';
import { mergeTopics } from '../../src/core/exchange/topics/merge';
import { describeSending, planSending, topicsWith, updated } from '../../src/core/exchange/topics/resend';
import { topicSchema } from '../../src/core/exchange/topics/schemas';
import { decide } from '../../src/core/findings/decision';
import { federationOf } from '../../src/core/project/project-frame';
import { paintSketch } from '../../src/library/font';
import { guidOf } from '../support/site';
import { topicOf } from '../support/studio';
import { bcfOf, comment, guid, topic, viewpoint } from '../support/topics';
import { beamAt, ductAt, runOn } from '../support/triage';

const { clashes, project } = await runOn({
  Steel: [0, 3000, 6000, 9000].map(beamAt),
  Air: [ductAt('Main', 1000, -1000, 10000)],
});
const federation = federationOf(project);
const made = async (findings, more) => ({ ...(await topicOf(federation, findings, more)), guid: guid(3), number: 3 });
const row = await made(clashes);
const subject = (...indices) => ({ title: 'Part', findings: indices.map((index) => clashes[index]) });

describe('a topic of a row', () => {
  test('says what is asked, of whom, where, and what its colours mean', () => {
    expect(row.brief).toMatchObject({
      request: expect.stringMatching(/^Move or change each duct in orange, so that it clears each beam in blue\. \w/),
      companies: ['HVAC', 'Structure'],
      storeys: ['Ground'],
      legend: [{ label: 'HVAC: Duct' }, { label: 'Structure: Beam (4)' }, { label: 'Where they meet' }],
      elementCount: 5,
    });
    expect(row.viewpoints.map((one) => one.guid)).toEqual(Object.values(row.brief.views));
    expect(row.viewpoints.map(({ selection }) => selection.length)).toEqual([5, 2, 0, 0]);
  });

  const wordsOf = (own) => JSON.stringify(issueBlocks(own, 1), (key, value) => (key === 'bytes' ? undefined : value));

  test('lists every element to change, with its size and height, and their ids as Revit takes them', async () => {
    const pieces = range(28).map((i) => ({
      ...ductAt(`Piece ${i}`, 1000, 1000 * i - 400, 1000 * i + 600),
      tag: `${5000 + i}`,
    }));
    const run = await runOn({ Steel: range(28).map((i) => beamAt(1000 * i)), Air: pieces });
    const blocks = issueBlocks(await topicOf(federationOf(run.project), run.clashes), 1);
    const { rows } = blocks.find(({ columns }) => columns?.[0].label === 'To change');
    expect(rows.toSorted()).toEqual(pieces.map(({ tag }) => ['Duct', '600 × 300 mm', '2,900 mm', tag]));
    const { text } = blocks.find((block) => block.text?.startsWith('Element ids in Air: '));
    expect(text.split(': ')[1].split(';').sort()).toEqual(pieces.map(({ tag }) => tag));
  });

  test('asks the other party for something else when it is handed to them, and the first again when it comes back', () => {
    const handed = addressed({ ...row, assignee: 'Structure' });
    expect(handed.description).toMatch(/^Change each beam in blue, or say where it can be cut/);
    expect(wordsOf(handed)).toMatch(
      /What is asked of Structure.*Change each beam.*To change.*Beam 0.*In the way.*Main/,
    );
    expect(addressed({ ...handed, assignee: 'HVAC' }).description).toBe(row.description);
  });

  test('puts what was agreed first', async () => {
    const noted = await made(clashes, { decisions: decide(new Map(), clashes, { note: 'Drop it by 250' }) });
    expect(wordsOf(noted)).toMatch(/Agreed.*Drop it by 250.*What is asked.*cross-section at the worst place/);
  });

  test('has a close look only if its findings lie far apart', async () => {
    expect((await made(clashes.slice(0, 1))).brief.views.closeUp).toBeUndefined();
  });

  test('says how its models were aligned, and so does the summary of its report', async () => {
    const alignment = { pivot: [0, 0, 0], turnDegrees: -2, shift: [0.05, 0, -0.012] };
    const aligned = federationOf({ ...project, models: project.models.with(1, { ...project.models[1], alignment }) });
    const topics = [await topicOf(aligned, clashes)];
    const { cover } = topicReport({ project: '', author: '', date: '2026-03-09', models: [], topics });
    expect(cover.findLast(({ kind }) => kind === 'table').rows).toEqual([
      ['Air.ifc', 'Moved 50 mm along X and -12 mm along Z, and turned 2° clockwise'],
    ]);
  });

  test.each(['2.1', '3.0'])('keeps its brief in a project and through BCF %s', async (version) => {
    expect(topicSchema.parse(row).brief).toEqual(row.brief);
    expect((await readBcf('Out.bcf', await writeBcf(bcfOf(row), version))).topics[0].brief).toEqual(row.brief);
  });

  test('keeps its brief when a reply comes from a tool that drops it', () => {
    const reply = { ...row, brief: undefined, status: 'Closed', modified: '2099-01-01T00:00:00Z' };
    expect(mergeTopics([row], [reply]).topics).toMatchObject([{ status: 'Closed', brief: row.brief }]);
  });

  test.each([
    ['{', /not valid JSON/],
    ['{"format":"plenum-brief","version":2}', /newer Plenum/],
    ['{"format":"plenum-brief","version":1}', /at request/],
  ])('is read without a brief of %s, with a warning', async (text, cause) => {
    const zip = (await JSZip.loadAsync(await writeBcf(bcfOf(row), '2.1'))).file(`${row.guid}/plenum.json`, text);
    const { topics, warnings } = await readBcf('Out.bcf', await zip.generateAsync({ type: 'uint8array' }));
    expect([topics[0].title, topics[0].brief, warnings]).toEqual([
      row.title,
      undefined,
      [expect.stringMatching(cause)],
    ]);
  });
});

test("another tool's topic gets its elements and a key plan from the models", () => {
  const selection = [{ guid: guidOf('Air.ifc', 'Main') }];
  const briefed = (given) =>
    finish(withBrief(federation, topic(1, { viewpoints: [viewpoint(2, given)] }), 'metric', paintSketch));
  const { brief, viewpoints } = briefed({ selection });
  expect(brief).toMatchObject({
    companies: ['HVAC'],
    elements: [{ name: 'Main' }],
    views: { keyPlan: viewpoints[1].guid },
  });
  expect(briefed({}).brief).toBeUndefined();
});

describe('sending again', () => {
  const plan = (subjects, topics = [row]) => planSending(subjects, clashes, topics);

  test('a row knows its topic, however it is grouped', () => {
    expect(topicsWith([topic(1), row], clashes.slice(1, 3))).toEqual([{ topic: row, count: 2 }]);
  });

  test('parts of a topic update it once, and it keeps the rest and its name', () => {
    const sendings = plan([subject(0), subject(1)]);
    expect(sendings).toMatchObject([{ known: row, title: 'Row', findings: { length: 4 } }]);
    expect(describeSending(sendings)).toBe('to update topic 3');
  });

  test('what is in no topic is new', () => {
    const sendings = plan([subject(0), subject(2, 3)], [{ ...row, findings: [clashes[0].id] }]);
    expect(describeSending(sendings)).toBe('as 1 new topic, and to update topic 3');
  });

  test("Plenum's own words and pictures are renewed", async () => {
    const fresh = await made(clashes.slice(0, 2));
    expect(updated(row, fresh)).toMatchObject({ title: 'Row, Ground, 2 clashes', description: fresh.description });
    expect(updated(row, fresh).viewpoints).toEqual(fresh.viewpoints);
    expect(updated(row, row)).toEqual(row);
  });

  test("people's work stays", async () => {
    const worked = {
      ...row,
      ...{ title: 'Ours', status: 'Closed', assignee: 'Bo', description: `Ring first.\n${row.description}` },
      comments: [comment(8, { viewpoint: row.brief.views.main })],
      viewpoints: [...row.viewpoints, viewpoint(9)],
    };
    const fresh = await made(clashes.slice(0, 2));
    const next = updated(worked, fresh);
    expect(next).toMatchObject({ title: 'Ours', status: 'Closed', assignee: 'Bo', comments: worked.comments });
    expect(next.description).toBe(`Ring first.\n${fresh.description}`);
    expect(next.viewpoints.slice(fresh.viewpoints.length).map((one) => one.guid)).toEqual([
      row.brief.views.main,
      guid(9),
    ]);
  });

  test('a row that is assigned anew takes its topic along', async () => {
    const decisions = new Map([[clashes[0].id, { assignee: 'Structure' }]]);
    expect(updated({ ...row, assignee: 'Bo' }, await made(clashes, { decisions })).assignee).toBe('Structure');
  });
});
