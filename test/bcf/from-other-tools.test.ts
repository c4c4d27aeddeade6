import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { readBcf } from '../../src/core/exchange/bcf/read-bcf';
import { restoreViewpoint } from '../../src/core/exchange/topics/restore';
import { isOpenStatus } from '../../src/core/exchange/topics/topic';
import { refOf } from '../../src/core/model/federation/element-ref';
import { locate } from '../../src/core/model/federation/federation';
import { entriesOf } from '../support/bcf';
import { plenum, put, written } from '../support/command';
import { federationOfFiles } from '../support/models';
import { DUCT, guidOf, ifcFile, stub, taggedSite, WALLS } from '../support/site';
import { globalId, guid, viewpoint, zipOf } from '../support/topics';

const STEPS = resolve('test/cases/practice/steps');

async function reportOn(name, ...args) {
  const { stderr } = await plenum('report', `${STEPS}/${name}`, '--out', 'Report.docx', ...args);
  const xml = String((await entriesOf(written('Report.docx'))).get('word/document.xml'));
  return { stderr, text: xml.replace(/<[^>]+>/g, ' ').replace(/\s+/g, ' ') };
}

test('a report counts no topic as open that is closed in another language', async () => {
  const { text } = await reportOn('closed-status.bcf');
  expect(text).toContain('2 issues: 0 open, none overdue.');
});

test.each([
  'Закрыто',
  'РЕШЁН',
  'Выполнено',
  '已关闭',
  '關閉',
  '已解决',
  '完了',
  'クローズ',
  '解決済み',
  '완료',
  'Fechado',
  'Zamknięte',
])('%s ends a topic', (status) => expect(isOpenStatus(status)).toBe(false));

test.each([
  'Открыто',
  'Выполнение',
  'Решение принимается',
  'Не закрыто',
  '未关闭',
  '解决中',
  '未完了',
  '完了待ち',
  '対応中',
  '완료 대기',
])('%s leaves it open', (status) => expect(isOpenStatus(status)).toBe(true));

test('a report finds the beam of a stale GlobalId by its element id, and says so', async () => {
  const { text, stderr } = await reportOn('stale-guid.bcf', '--model', `${STEPS}/names-struct.ifc`);
  expect(text).toContain('2jFGz$UsenkCp4VcDU97n$');
  expect(stderr).toContain("1 element was found by the authoring tool's id");
});

const SITE = await federationOfFiles([
  ...taggedSite(),
  ifcFile('Annex.ifc', [
    { ...stub('Same number', 0, 10), tag: '101' },
    stub('Pipe:Steel:771234', 500, 10),
    ...['First', 'Second'].map((name, i) => ({ ...stub(name, 1000 + 500 * i, 10), tag: 'P7' })),
  ]),
]);

test.each([
  ['its GlobalId comes first', { guid: guidOf('walls', 'Wall 2'), toolId: '201' }, [], ['Wall 2']],
  ['one model has the id', { toolId: '201' }, [], ['Supply']],
  ['the id ends a name', { toolId: '771234' }, [], ['Pipe:Steel:771234']],
  ['two models have the id', { toolId: '101' }, [], []],
  ['the topic names one of the two', { toolId: '101' }, ['Walls.rvt'], ['Wall 1']],
  ['the topic names another model', { toolId: '201' }, ['Walls.ifc'], []],
  ['the id is a mark that several share', { toolId: 'P7' }, [], []],
  ['it has no id', {}, [], []],
])('a component is found or not where %s', (_, component, files, names) => {
  const { selection, missing } = restoreViewpoint(
    SITE,
    viewpoint(1, { selection: [{ guid: globalId(1), ...component }] }),
    undefined,
    files.map((name) => ({ name, date: '', projectGuid: '' })),
  );
  expect([selection.map((id) => refOf(locate(SITE, id)).name), missing]).toEqual([names, 1 - names.length]);
});

test('of two models in a topic, one that has kept its GlobalIds lends no element to the other', () => {
  const files = ['Walls.ifc', 'Services.ifc'].map((name) => ({ name, date: '', projectGuid: '' }));
  const missingWith = (toolId) => {
    const selection = [{ guid: guidOf('walls', 'Wall 1') }, { guid: globalId(1), toolId }];
    return restoreViewpoint(SITE, viewpoint(1, { selection }), undefined, files).missing;
  };
  expect(['102', '202'].map(missingWith)).toEqual([1, 0]);
});

const authorsIn = async (name) => (await readBcf(name, written(name))).topics.map(({ author }) => author);

const [WALL, DUCT_FILE, TWO_WALLS] = [
  ifcFile('Wall.ifc', WALLS.slice(0, 1)),
  ifcFile('Duct.ifc', [DUCT]),
  ifcFile('Two.ifc', WALLS.slice(0, 2)),
];

test.each([
  ['clash', DUCT_FILE, []],
  ['openings', DUCT_FILE, []],
  ['check', DUCT_FILE, []],
  ['deviations', TWO_WALLS, ['--against']],
])('plenum %s takes an author, and writes .bcfzip', async (command, other, flags) => {
  await plenum(command, put(WALL), ...flags, put(other), '--bcf', `${command}.bcfzip`, '--author', 'bim@example.com');
  expect(new Set(await authorsIn(`${command}.bcfzip`))).toEqual(new Set(['bim@example.com']));
});

test('plenum bcf gives its author only to topics that have none', async () => {
  const markup = (number, inside) => [
    `${guid(number)}/markup.bcf`,
    `<Markup><Topic Guid="${guid(number)}"><Title>T</Title>${inside}</Topic></Markup>`,
  ];
  put({
    name: 'In 1.bcf',
    content: await zipOf(
      Object.fromEntries([markup(1, ''), markup(2, '<CreationAuthor>site@example.com</CreationAuthor>')]),
    ),
  });
  await plenum('bcf', 'In*.bcf', '--out', 'All.bcfzip', '--author', 'bim@example.com');
  expect(await authorsIn('All.bcfzip')).toEqual(['bim@example.com', 'site@example.com']);
  expect(await plenum('bcf', 'In 1.bcf', '--out', 'All.bcf', '--author', ' ')).toMatchObject({ status: 2 });
});
