import { describe, expect, test } from 'vitest';
import { InheritanceDef, IFCPRODUCT } from 'web-ifc';
import { unique } from '../../src/core/base/collections';
import { readModels } from '../../src/core/ifc/read/read-model';
import { IFC_VERSIONS, schemaOf } from '../../src/core/ifc/step/schema';
import { StepFile } from '../../src/core/ifc/step/step-file';
import { unpackIfc } from '../../src/core/ifc/step/unpack';
import { near } from '../support/expect';
import { mesher, parse } from '../support/models';
import { stepWriter } from '../support/step';

const textOf = (data, schema = 'IFC4') =>
  `ISO-10303-21;HEADER;FILE_SCHEMA(('${schema}'));ENDSEC;DATA;${data}ENDSEC;END-ISO-10303-21;`;

async function open(data, schema?, codePage?) {
  const [text] = await unpackIfc({ name: 'A.ifc', bytes: Buffer.from(textOf(data, schema), 'latin1'), codePage });
  return new StepFile(text);
}

const nameIn = async (written, ...rest) => (await open(`#1=IFCMATERIAL('${written}');`, ...rest)).get(1).text('Name');

describe('a code page is guessed from a few words', () => {
  describe.each([
    ['windows-1251', 'Стена', 'd1f2e5ede0'],
    [
      'windows-1251',
      'Воздуховод круглый 200 / ПЕРЕКРЫТИЕ',
      'c2eee7e4f3f5eee2eee420eaf0f3e3ebfbe920323030202f20cfc5d0c5cad0dbd2c8c5',
    ],
    ['windows-1251', 'Стіна цегляна', 'd1f2b3ede020f6e5e3ebffede0'],
    [
      'koi8-r',
      'Стена наружная, кирпичная кладка и перекрытие над подвалом',
      'f3d4c5cec120cec1d2d5d6cec1d12c20cbc9d2d0c9decec1d120cbccc1c4cbc120c920d0c5d2c5cbd2d9d4c9c520cec1c420d0cfc4d7c1cccfcd',
    ],
    ['gb18030', '基本墙', 'bbf9b1bec7bd'],
    ['gb18030', '矩形风管 镀锌钢板', 'bed8d0ceb7e7b9dc20b6c6d0bfb8d6b0e5'],
    ['big5', '基本牆 鋼筋混凝土樓板與結構柱', 'b0f2a5bbc0f020bffbb5acb256beaea467bcd3aa4fbb50b5b2ba63ac57'],
    ['shift_jis', '標準壁', '95578f8095c7'],
    ['shift_jis', 'ダクト 表示 ソケット', '835f834e836720955c8ea620835c835083628367'],
    [
      'euc-jp',
      'コンクリートの壁と床、ダクトのための開口部です',
      'a5b3a5f3a5afa5eaa1bca5c8a4cecac9a4c8beb2a1a2a5c0a5afa5c8a4cea4bfa4e1a4ceb3abb8fdc9f4a4c7a4b9',
    ],
    ['euc-kr', '기본 벽', 'b1e2babb20baae'],
    ['euc-kr', '콘크리트 기둥', 'c4dcc5a9b8aec6ae20b1e2b5d5'],
    ['windows-1252', 'Wänd €', '57e46e642080'],
    ['windows-1252', 'Größe Tür Ø100 20°', '4772f6df652054fc7220d8313030203230b0'],
    ['windows-1252', 'Poutre à côté d’élément', '506f7574726520e02063f474e9206492e96ce96d656e74'],
    ['windows-1252', 'på væg ø', '70e52076e66720f8'],
  ])('%s: %s', (codePage, name, hex) => {
    const bytes = Buffer.from(hex, 'hex');

    test('as they stand', async () => {
      const file = await open(`#1=IFCMATERIAL('${bytes.toString('latin1')}');`);
      expect([file.get(1).text('Name'), file.text.codePage]).toEqual([name, codePage]);
    });

    test.skipIf(codePage === 'windows-1252')('as escapes', async () => {
      const escaped = Array.from(bytes, (byte) =>
        byte < 0x80 && byte !== 0x5c ? String.fromCharCode(byte) : `\\X\\${byte.toString(16).toUpperCase()}`,
      );
      expect(await nameIn(escaped.join(''))).toBe(name);
    });
  });

  test("the model's hash does not depend on it", async () => {
    const bytes = Buffer.from(textOf("#1=IFCPROJECT('1',$,'\xd1\xf2\xe5\xed\xe0');"), 'latin1');
    const [[guessed], [chosen]] = await Promise.all(
      [undefined, 'big5'].map((codePage) => readModels(mesher, { name: 'A.ifc', bytes, codePage })),
    );
    expect(chosen.source).toMatchObject({ codePage: 'big5', contentHash: guessed.source.contentHash });
    expect(chosen.warnings.join()).not.toContain('guess');
  });
});

test.each([
  ['\\PE\\\\S\\A\\S\\b', 'Ст'],
  ['\\X\\C3\\X\\A4', 'ä'],
  ['\\X2\\D83E\r\nDDF1\\X0\\ \\X\n2\\00E4\\X0\\', '🧱 ä'],
  ["Bob'\n's", "Bob's"],
])('the text %j is %s', async (written, read) => expect(await nameIn(written)).toBe(read));

test.each([
  '0.1',
  '-12.345678901234567',
  '1.E-05',
  '+3.',
  '.5',
  '-.25',
  '123456789012345678',
  '0.00000000000000000000000012',
  '1\n2.\n5',
])('the number %j is exact', async (written) => {
  const point = (await open(`#1=IFCCARTESIANPOINT((${written}, /* ); */ ${written} ));`)).get(1);
  expect(point.numbers('Coordinates')).toEqual(Array(2).fill(Number(written.replaceAll('\n', ''))));
});

test('a derived attribute keeps its place, and a missing value shifts none', async () => {
  const file = await open("#1=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#9007199254=IFCWALL('g',*,,'Text');");
  expect(['UnitType', 'Prefix', 'Name'].map((name) => file.get(1).text(name))).toEqual([
    'LENGTHUNIT',
    'MILLI',
    'METRE',
  ]);
  expect(file.get(9007199254).text('Description')).toBe('Text');
});

test.each([
  ["#1=IFCMATERIAL('A');#1=IFCMATERIAL('B');", /1 line has the number of an earlier one/],
  ["#1=IFCMATERIAL('B');IFCMATERIAL('A');", /1 line is damaged/],
  ["#1=IFCMATERIAL('B');#2=IFCTELEPORTER($);", /does not define: IFCTELEPORTER \(1\)/],
])('%s is read with a warning', async (data, warning) => {
  const file = await open(data);
  expect(file.warnings).toEqual([expect.stringMatching(warning)]);
  expect([...file.all('IfcMaterial')].map((material) => material.text('Name'))).toEqual(['B']);
});

test('a product of an unknown class is a proxy', async () => {
  const w = stepWriter();
  w.product('Teleporter', 'Odd', w.place(), w.shape('Body', w.block(1, 2, 3)));
  expect((await parse(w.text())).bounds).toEqual(near([0, 0, 0, 1, 2, 3]));
});

test.each(IFC_VERSIONS)('the products of %s are those that web-ifc lists', (version) => {
  const products = [...schemaOf(version).classes.values()].filter(({ ancestors }) =>
    ancestors.some(({ name }) => name === 'IfcProduct'),
  );
  const listed = InheritanceDef[IFC_VERSIONS.indexOf(version) + 1][IFCPRODUCT].map((code) =>
    mesher.GetNameFromTypeCode(code),
  );
  expect(products.map(({ name }) => name).sort()).toEqual(unique(listed).sort());
});
