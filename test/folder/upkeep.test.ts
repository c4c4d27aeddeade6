/** What writers do about files that are locked, cut off or spent, and about names. */
import { expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { EntryFault, TROUBLES } from '../../src/core/exchange/folder/folder';
import { isHiddenByChrome, isNamedSuperseded, originalOf, portableName } from '../../src/core/exchange/folder/names';
import { decide } from '../../src/core/findings/decision';
import { team, Writer } from '../support/folder';
import { walls } from '../support/site';

const HOUR = 3600_000;
const noting =
  (id) =>
  ({ decisions }) => ({ decisions: decide(decisions, [{ id }], { note: id }) });

test("a colleague's change that is locked is told by its path, and stops no sharing", async () => {
  const [ann, bo] = await team({});
  const { folder } = ann;
  ann.edit(noting('a'));
  await ann.sync();
  const locked = folder.paths(/update$/).at(-1);
  const read = folder.read.bind(folder);
  folder.read = (path) => (path === locked ? Promise.reject(new EntryFault(path, TROUBLES.locked)) : read(path));
  bo.edit(noting('b'));
  await bo.sync();
  await ann.sync();
  expect([...ann.project.decisions.keys()]).toEqual(['a', 'b']);
  expect([ann.shared.waiting.troubles, bo.shared.waiting.troubles]).toMatchObject([[], [{ path: locked }]]);
  folder.read = read;
  await bo.sync();
  expect([bo.project.decisions.size, bo.shared.waiting.troubles]).toEqual([2, []]);
});

test('what writes that were cut off have left is no warning for ever, and drafts are swept up', async () => {
  const [ann] = await team({});
  const { folder } = ann;
  const scraps = ['updates/a.update', 'updates/a.update.crswap', 'files/bytes-ab-90-x.gz'].map(
    (name) => `Plenum data/${name}`,
  );
  for (const path of [...scraps, 'Added 2026-01-05 abcdef/Walls.ifc']) await folder.write(path, new Blob([]));
  await folder.write('Plenum data/updates/b.update', new Blob(['plenum-upd']));
  await ann.sync();
  expect(ann.shared.waiting.troubles).toMatchObject([{ path: 'Plenum data/updates/b.update' }]);
  expect((await ann.shared.inbox.look()).held).toEqual([]);
  folder.clock.now += 8 * 24 * HOUR;
  await ann.sync();
  expect([ann.shared.waiting.troubles, scraps.filter((path) => folder.files.has(path))]).toEqual([
    [],
    [scraps[0], scraps[2]],
  ]);
});

test('no more than 100 files are removed in an hour, by all writers together', async () => {
  const [ann] = await team({}, ['Ann']);
  const { folder } = ann;
  for (const step of range(320)) {
    ann.edit(noting(`${step}`));
    await ann.sync();
  }
  folder.clock.now += 48 * HOUR;
  const counts = [];
  for (const hour of range(5)) {
    counts[hour] = 0;
    folder.onChange = (_, file) => file || counts[hour]++;
    for (const writer of [ann, new Writer('Bo', folder), new Writer('Cy', folder)]) await writer.sync();
    folder.clock.now += HOUR;
  }
  expect(counts).toEqual([100, 100, 100, 3, 0]);
});

test('a file that cannot be read is turned down only until it changes', async () => {
  const [{ folder, shared }] = await team({});
  await folder.write('Walls.ifc', new Blob([]));
  shared.inbox.turnDown((await shared.inbox.look()).held[0]);
  expect((await shared.inbox.look()).held).toEqual([]);
  folder.files.delete('Walls.ifc');
  await folder.write('Walls.ifc', new Blob([walls().content]));
  await shared.inbox.look();
  expect((await shared.inbox.look()).ready).toMatchObject([{ path: 'Walls.ifc' }]);
});

test.each([
  ['Ducts-DESKTOP-4F2K.ifc', 'Ducts.ifc'],
  ['Ducts-LAPTOP-9QK2M1AB-2.ifc', 'Ducts.ifc'],
  ["Ducts (Ann's conflicted copy 2026-03-09).ifc", 'Ducts.ifc'],
  ['Ducts.sync-conflict-20260309-101500-ABCDEFG.ifczip', 'Ducts.ifczip'],
  ['Ducts-LEVEL2.ifc', undefined],
])('%s is a conflict copy of %s', (name, original) => expect(originalOf(name)).toBe(original));

test('a subfolder is superseded only if its whole name says so', () => {
  const names = ['_Superseded', '99 Archive', 'zz_old', 'Archief 2025', 'Old building', 'Archive wing', 'Gold'];
  expect(names.filter(isNamedSuperseded)).toEqual(names.slice(0, 4));
});

test.each([
  ['Ducts\u200e.ifc', 'Ducts.ifc'],
  ['Smith B.V.', 'Smith B.V.ifc'],
  [' ~Ducts: 2.zip', 'Ducts_ 2.ifczip'],
  ['AUX.ifc', '_AUX.ifc'],
])('a model named %j, which Chrome refuses, is written as %j', (name, written) =>
  expect([isHiddenByChrome(name), portableName(name), isHiddenByChrome(written)]).toEqual([true, written, false]),
);
