import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, test } from 'vitest';
import { parseJsonFile } from '../../src/core/base/files/json';
import { LIMITS } from '../../src/core/base/files/limits';
import { readXml } from '../../src/core/base/files/xml-reader';
import { readZip } from '../../src/core/base/files/zip';
import { readModels } from '../../src/core/ifc/read/read-model';
import { entriesOf } from '../support/bcf';
import { mesher, parse } from '../support/models';
import { fullBcf, IDS, PREVIOUS, read, TESTS } from '../support/saved-files';
import { services, walls } from '../support/site';
import { zipOf } from '../support/topics';

const IFC = walls().content;
const BCF = await fullBcf('2.1');
const refusal = (pattern) => ({ name: 'InputError', message: expect.stringMatching(pattern) });

const declaring = (text, encoding) => text.replace('encoding="UTF-8"', `encoding="${encoding}"`);
const isJson = (text) => text.startsWith('{');

const SAVED = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'two byte-order marks': (text) => `\uFEFF\uFEFF${text}`,
  'UTF-16 LE': (text) => Buffer.from(`\uFEFF${declaring(text, 'UTF-16')}`, 'utf16le'),
  'UTF-16 BE with no mark, declared as UTF-8': (text) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-8, declared as UTF-16': (text) => declaring(text, 'utf-16'),
  'Latin-1': (text) => Buffer.from(declaring(text, 'ISO-8859-1'), 'latin1'),
  'Latin-1 after the mark of UTF-8': (text) => Buffer.from(`\xef\xbb\xbf${text}`, 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'blank lines around it': (text) => `\n \n${text}\n\n`,
  comments: (text) =>
    isJson(text)
      ? `// It's "ours"\n${text.replaceAll('{\n', '{ /* [ " */ // }\n').replace(/\n *([\]}])/g, ', /**/\n$1')} // End`
      : text.replace(/>\n/g, '><!-- <a> & " -->\n'),
};

describe.each(Object.entries(SAVED))('saved with %s', (_, save) => {
  test.each([
    ['A.ids', IDS],
    ['Tests.json', TESTS],
    ['Previous.json', PREVIOUS],
  ])('%s', async (name, text) => {
    expect(await read(name, save(text))).toEqual(await read(name, text));
  });

  test('BCF', async () => {
    const entries = [...(await entriesOf(BCF))].map(([path, bytes]) => [
      path,
      /\.(bcf.?|xsd|version)$/.test(path) ? save(String(bytes)) : bytes,
    ]);
    expect(await read('A.bcf', await zipOf(Object.fromEntries(entries)), 'A.BCFZIP')).toEqual(await read('A.bcf', BCF));
  });
});

test.each([
  ['UTF-8 with a stray byte', ['Größe ä', [0xe9], ' 漢'], 'Größe äé 漢'],
  ['Windows-1252 in which one pair looks like UTF-8', [[0x84], 'Fu', [0xdf, 0x93]], '„Fuß“'],
])('%s', (_, pieces, text) => {
  expect(parseJsonFile('A.json', Buffer.concat(['"', ...pieces, '"'].map((piece) => Buffer.from(piece))))).toBe(text);
});

test('XML in another code page is read as it declares', () => {
  expect(
    readXml('A.xml', Buffer.from('<?xml version="1.0" encoding="windows-1251"?><a>\xc4\xe0</a>', 'latin1')).text,
  ).toBe('Да');
});

test.each(['[,]', '[1,,]', '{"a": 1} /* open', '[1 /**/ 2]'])('%s is still not JSON', (text) => {
  expect(() => parseJsonFile('A.json', Buffer.from(text))).toThrow('A.json: this is not valid JSON');
});

describe('IFC', async () => {
  const plain = await parse(IFC);

  test.each([
    ['comments between lines', IFC.replaceAll(';\n', ";\n/* It's #1=IFCWALL('x'); C:\\a */\n")],
    ['comments within lines', IFC.replaceAll('$,', '$ /* a, b) */,')],
    ['a comment that names another schema', IFC.replace('HEADER;', "HEADER;\n/* FILE_SCHEMA(('IFC2X3')); */")],
    ['a comment after the end', `${IFC}\n/* Was #12=IFCWALL */`],
    ['spaces and broken lines', IFC.replace(/^(#\d+)=(\w+)\(/gm, '$1 = $2 (\r\n  ')],
    ['two byte-order marks', `\uFEFF\uFEFF${IFC}`],
    ['the end mark of DOS', `${IFC}\x1a`],
  ])('with %s is the same model', async (_, text) => {
    const { elements, bounds, source } = await parse(text, 'A.IFC');
    expect([elements, bounds, source.schema]).toEqual([plain.elements, plain.bounds, 'IFC4']);
  });

  test.each([
    ['\\X2\\58C100E4\\X0\\', '壁ä'],
    ['\\X2\\58c1\\X0\\\\X\\e4', '壁ä'],
    ['\\X2\\D83EDDF1\\X0\\', '🧱'],
    ['\\X4\\0001F9F1\\X0\\', '🧱'],
    ['\\S\\D\\S\\_', 'Äß'],
    ['\\PA\\\\S\\d', 'ä'],
    ['\\PE\\\\S\\4\\S\\P', 'Да'],
    ["\\S\\'' 4", '§ 4'],
    ["\\S\\' 4", '§ 4'],
    ['\\X2\\58C1\r\n00E4\\X0\\', '壁ä'],
    ['\\X2\\58C\\X0\\', '\\X2\\58C\\X0\\'],
    ['C:\\s\\pa\\x\\ab', 'C:\\s\\pa\\x\\ab'],
    ['a\\X\\0Ab', 'a\nb'],
  ])('the escapes in %s', async (written, name) => {
    expect((await parse(IFC.replace('Wall 1', () => written))).elements.name).toEqual(
      plain.elements.name.map((one) => (one === 'Wall 1' ? name : one)),
    );
  });

  test('cut off anywhere, it is refused, even if it names its own last line', async () => {
    const text = IFC.replace('DATA;', 'DATA;\n/* Ends with END-ISO-10303-21; */');
    for (let end = 14; end < text.length - 3; end += 13)
      expect(await read('A.ifc', text.slice(0, end)).then(() => 'Read', String)).toContain(
        'A.ifc: the file is cut off',
      );
  });
});

describe('archives', () => {
  const namesIn = async (files) =>
    (await readModels(mesher, { name: 'All.ZIP', bytes: await zipOf(files) })).map(({ source }) => source.fileName);

  test('models of one name in two folders are told apart', async () => {
    expect(await namesIn({ 'Arch/M.ifc': IFC, 'MEP/M.ifc': services().content, 'x/N.IFC': IFC })).toEqual([
      'Arch - M.ifc',
      'MEP - M.ifc',
      'N.IFC',
    ]);
  });

  test('a packed model within an archive is opened too, but no deeper', async () => {
    const inner = await zipOf({ 'x.ifc': IFC });
    expect(await namesIn({ 'A.ifc': IFC, 'B.ifcZIP': inner })).toEqual(['A.ifc', 'B.ifcZIP']);
    await expect(namesIn({ 'B.ifczip': await zipOf({ 'C.ifczip': inner }) })).rejects.toMatchObject(
      refusal(/^All\.ZIP, B\.ifczip, C\.ifczip: .* within two others/),
    );
  });

  test('Deflate64, with a match longer than Deflate allows', async () => {
    const content = Buffer.alloc(1004, 'a');
    // A fixed block: "a", then length code 285 with 16 more bits, at distance 1, then the end.
    const bits =
      `110 10010001 11000101 ${[...(1000).toString(2).padStart(16, '0')].reverse().join('')} 00000 0000000`.replaceAll(
        ' ',
        '',
      );
    const packed = Buffer.from(bits.match(/.{1,8}/g).map((byte) => parseInt([...byte].reverse().join(''), 2)));
    const zip = await zipOf({ a: packed }, 'STORE');
    for (const at of [0, zip.lastIndexOf('PK\x01\x02') + 2]) {
      zip.writeUInt16LE(9, at + 8);
      zip.writeUInt32LE(gzipSync(content).readUInt32LE(gzipSync(content).length - 8), at + 14);
      zip.writeUInt32LE(content.length, at + 22);
    }
    const [entry] = await readZip('A.zip', zip);
    expect(content.equals(await entry.read())).toBe(true);
  });
});

describe('a file that cannot be read is named, with the cause and what to do', () => {
  const ADVICE = String.raw`.*\. (Download|Export|Choose|Sign in|Correct|Unpack|It is BCF)[^\n]*$`;
  const WRONG = [
    ['Empty', '', 'the file is empty'],
    ['Tower.RVT', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'Revit'],
    ['Tower.nwd', '#LcUStream-V6', 'Navisworks'],
    ['Tower.ifcxml', '<?xml version="1.0"?>\n<ifc:ifcXML xmlns:ifc="a"></ifc:ifcXML>', 'ifcXML'],
    ['Login', '<!-- saved -->\n<!DOCTYPE html><html><body><input name=user>', 'web page'],
    ['Login 2', '<html><body>Sign in</body></html>', 'web page'],
    ['Drawing', '%PDF-1.7', 'PDF'],
    ['Models.rar', 'Rar!\x1a\x07', 'other than zip'],
  ];

  describe.each(['A.ifc', 'A.bcf', 'A.ids', 'Tests.json'])('in place of %s', (reader) => {
    test.each(WRONG)('%s', async (name, content, cause) => {
      await expect(read(reader, content, name)).rejects.toMatchObject(refusal(`^${name}: .*${cause}${ADVICE}`));
    });
  });

  test.each([
    ['A.bcf', BCF.subarray(0, BCF.length - 30), 'damaged or cut off'],
    ['A.bcf', zipOf({ 'A.ifc': IFC }), 'holds no topics'],
    ['A.bcf', zipOf({ 't/markup.bcf': '<Markup>' }), 'none of its topics could be read'],
    ['A.ifc', BCF.with(BCF.length - 22, 0), 'damaged or cut off'],
    ['A.ifc', zipOf({ 't/markup.bcf': '' }), 'holds no .ifc'],
    ['A.ids', IDS.slice(0, 400), 'not well-formed XML \\(line \\d'],
    ['Tests.json', TESTS.slice(0, 90), 'not valid JSON'],
    ['Tests.json', IFC, 'an IFC model'],
  ])('%s, case %#', async (name, content, cause) => {
    await expect(read(name, await content)).rejects.toMatchObject(refusal(`^${name}: .*${cause}${ADVICE}`));
  });
});

describe('limits', () => {
  const usual = { ...LIMITS };
  afterEach(() => Object.assign(LIMITS, usual));

  test.each([
    ['XML', readXml, (depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth)],
    ['JSON', parseJsonFile, (depth) => '['.repeat(depth) + ']'.repeat(depth)],
  ])('on the depth and the size of %s', (_, reader, nested) => {
    const readAt = (depth) => () => reader('A', Buffer.from(nested(depth)));
    expect(readAt(100)).not.toThrow();
    for (const depth of [101, 1e6]) expect(readAt(depth)).toThrow(/^A: .* nested more than 100 deep/);
    LIMITS.textBytes = 1e6;
    expect(readAt(1e6)).toThrow(/^A: it is \d MB, and the limit is 1 MB/);
  });

  test.each(['A.bcf', 'A.plenum', 'A.dotx'])('%s is refused by its directory, with nothing unpacked', async (name) => {
    const zip = await zipOf({ a: 'a', b: 'b', c: 'c' });
    for (let at = zip.indexOf('PK\x01\x02'); at >= 0; at = zip.indexOf('PK\x01\x02', at + 1))
      zip.writeUInt32LE(4e9, at + 24);
    await expect(read(name, zip)).rejects.toMatchObject(refusal(/unpacks to 12 GB, and the limit is 8 GB/));
    LIMITS.zipEntries = 2;
    await expect(read(name, zip)).rejects.toMatchObject(refusal(/more than 2 files/));
  });

  test('entities are neither expanded nor fetched', () => {
    const text = '<!DOCTYPE a [<!ENTITY x "xx"><!ENTITY y SYSTEM "other.txt">]><a>&x;&y;</a>';
    expect(() => readXml('A', Buffer.from(text))).toThrow('undefined entity');
  });
});
