import { resolve } from 'node:path';
import JSZip from 'jszip';
import { expect, test } from 'vitest';
import { readZip } from '../../src/core/base/files/zip';
import { plenum } from '../support/command';

/** Each name is given as hex, and is written with no mark of its encoding. */
function zipNamed(names) {
  const zip = new JSZip();
  for (const name of names) zip.file(name, '');
  const encodeFileName = (name) => Buffer.from(name && `${name}2e696663`, 'hex').toString('latin1');
  return zip.generateAsync({ type: 'nodebuffer', encodeFileName });
}

const namesIn = async (hex, codePage = undefined) =>
  (await readZip('A.zip', await zipNamed(hex), codePage)).map(({ path }) => path.replace('.ifc', ''));

test.each([
  [
    ['Lüftung', 'Wände'],
    ['4c816674756e67', '57846e6465'],
  ],
  [
    ['Électricité', 'Façade'],
    ['906c656374726963697482', '466187616465'],
  ],
  [
    ['HausLüftung', 'Sanitär'],
    ['486175734c816674756e67', '53616e69748472'],
  ],
  [
    ['Вентиляция', 'Конструкции'],
    ['82a5ade2a8abefe6a8ef', '8aaeade1e2e0e3aae6a8a8'],
  ],
  [
    ['АР', 'ОВ'],
    ['8090', '8e82'],
  ],
  [
    ['Přízemí', 'Tělocvična'],
    ['50fda17a656da1', '54d86c6f6376699f6e61'],
  ],
  [
    ['Ściany', 'Słupy żelbetowe'],
    ['976369616e79', '538875707920be656c6265746f7765'],
  ],
  [
    ['構造', 'ダクト'],
    ['8d5c91a2', '835f834e8367'],
  ],
  [
    ['意匠図', '空調'],
    ['88d38fa0907d', '8bf392b2'],
  ],
  [
    ['结构', '暖通空调'],
    ['bde1b9b9', 'c5afcda8bfd5b5f7'],
  ],
  [
    ['結構', '空調設備'],
    ['b5b2ba63', 'aac5bdd5b35db3c6'],
  ],
  [
    ['구조', '기계설비'],
    ['b1b8c1b6', 'b1e2b0e8bcb3baf1'],
  ],
  [
    ['Вентиляция', 'Стены'],
    ['c2e5edf2e8ebfff6e8ff', 'd1f2e5edfb'],
  ],
])('%j are read from the code page that Windows wrote them in', async (names, hex) =>
  expect(await namesIn(hex)).toEqual(names),
);

test.each([
  ['windows-1253', ['Στατικά'], ['91ab98aba0a1e1']],
  ['windows-1254', ['Havalandırma'], ['486176616c616e648d726d61']],
  ['windows-1257', ['Vėdinimas'], ['56d364696e696d6173']],
])('choosing %s reads the names of such a Windows', async (codePage, names, hex) =>
  expect(await namesIn(hex, codePage)).toEqual(names),
);

test('a name in UTF-8 is left alone, also with no mark', async () =>
  expect(await namesIn([Buffer.from('Lüftung').toString('hex')], 'windows-1251')).toEqual(['Lüftung']));

test('a delivery in Shift-JIS gives its models their names, and the guess is told', async () => {
  const { stdout, stderr } = await plenum('clash', resolve('test/cases/practice/zip-names/delivery.zip'));
  const { clashes } = JSON.parse(stdout);
  expect(clashes.map(({ a, b }) => [a.model, b.model].sort())).toEqual([['構造モデル.ifc', '空調設備モデル.ifc']]);
  expect(stderr).toContain(
    '構造モデル.ifc: Its name in the archive is not Unicode, and was read as Japanese (SHIFT_JIS).',
  );
});
