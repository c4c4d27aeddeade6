import { readFileSync } from 'node:fs';
import JSZip from 'jszip';
import { afterEach, describe, expect, test } from 'vitest';
import { LIMITS } from '../../src/core/base/files/limits';
import { readModels } from '../../src/core/ifc/read/read-model';
import { unpackIfc } from '../../src/core/ifc/step/unpack';
import { corpusFiles, ON_CORPUS } from '../support/corpus';
import { near } from '../support/expect';
import { mesher, parse } from '../support/models';
import { boxed, ifcFile, services, walls } from '../support/site';

const TEXT = walls().content;
const BOUNDS = near([0, 0, 0, 4.2, 4, 3]);

const refusal = (pattern) => ({ name: 'InputError', message: expect.stringMatching(pattern) });

async function zipOf(files, compression = 'DEFLATE') {
  const zip = new JSZip();
  for (const [path, content] of Object.entries(files)) zip.file(path, content, { createFolders: false });
  return zip.generateAsync({ type: 'nodebuffer', compression });
}

/** Changes a field of the only entry, in its own header and in the directory, where it lies two bytes later. */
function withField(zip, offset, value, size = 4) {
  zip.writeUIntLE(value, offset, size);
  zip.writeUIntLE(value, zip.lastIndexOf('PK\x01\x02') + offset + 2, size);
  return zip;
}
const FIELD = { flags: 6, method: 8, size: 22 };

describe('encodings', () => {
  const named = (name) => TEXT.replace('Wall 1', () => name);
  const accented = named('Wänd €');

  test.each([
    ['UTF-8', Buffer.from(accented)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${accented}`)],
    ['UTF-16 LE', Buffer.from(`\uFEFF${accented}`, 'utf16le')],
    ['UTF-16 LE with no mark', Buffer.from(accented, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\uFEFF${accented}`, 'utf16le').swap16()],
    ['CRLF', accented.replaceAll('\n', '\r\n')],
    ['CR', accented.replaceAll('\n', '\r')],
    ['one line', accented.replaceAll('\n', '')],
    ['a comment first', `/* It's from #1=CAD; */\n${accented}`],
    ['STEP escapes', named('W\\X\\E4nd \\X2\\20AC\\X0\\')],
  ])('%s', async (_, bytes) => {
    const model = await parse(bytes);
    expect(model.elements.name).toContain('Wänd €');
    expect(model).toMatchObject({ bounds: BOUNDS, warnings: [] });
  });

  test('Windows-1252 is read, and the guess is told', async () => {
    const model = await parse(Buffer.from(named('W\xe4nd \x80'), 'latin1'));
    expect(model.elements.name).toContain('Wänd €');
    expect(model.warnings).toEqual([expect.stringContaining('Windows-1252')]);
  });

  test.each(["Bob's wall", 'a\\b', '壁 Стена', '🧱', 'a;b /* c */ #1'])('the name %s comes back', async (name) => {
    const model = await parse(ifcFile('M.ifc', [boxed('IfcWall', name, [0, 0, 0], [1, 1, 1])]).content);
    expect(model.elements.name).toContain(name);
  });

  test.each([
    ['C:\\Models\\wall', 'C:\\Models\\wall'],
    ['cut \\X2\\00E', 'cut \\X2\\00E'],
    ['\\S\\d \\', 'ä \\'],
  ])('the broken escape in %s costs nothing else', async (written, read) => {
    const model = await parse(named(written));
    expect(model.elements.name).toEqual(expect.arrayContaining([read, 'Wall 2', 'Wall 3']));
    expect(model.bounds).toEqual(BOUNDS);
  });
});

describe('files that cannot be read', () => {
  test.each([
    ['A.ifc', '', /^A\.ifc: the file is empty/],
    ['A.ifc', 'Dear all', /^A\.ifc: this is not an IFC file/],
    ['A.rvt', '\xd0\xcf', /^A\.rvt: .* Revit/],
    ['A.ifc', '<!DOCTYPE html><p>Sign in', /^A\.ifc: this is a web page/],
    ['A.ifc', '<?xml version="1.0"?><ifcXML>', /^A\.ifc: this is ifcXML/],
    ['A.ifc', TEXT.slice(0, TEXT.length >> 1), /^A\.ifc: the file is cut off/],
    ['A.stp', TEXT.replace("'IFC4'", "'AUTOMOTIVE_DESIGN'"), /^A\.stp: its schema is AUTOMOTIVE_DESIGN/],
    ['A.ifc', TEXT.replace(/FILE_SCHEMA.*/, ''), /^A\.ifc: its header names no schema/],
    ['A.ifc', TEXT.replace(/^#.*\n/gm, ''), /^A\.ifc: it holds no project/],
  ])('%s, case %#, is named with its cause, and the next file opens', async (name, text, message) => {
    await expect(parse(text, name)).rejects.toMatchObject(refusal(message));
    expect((await parse(TEXT)).bounds).toEqual(BOUNDS);
  });
});

describe('zips', () => {
  const usual = { ...LIMITS };
  afterEach(() => Object.assign(LIMITS, usual));

  test.each(['DEFLATE', 'STORE'])('one model takes the name of its archive (%s)', async (compression) => {
    const zip = await zipOf({ 'in\\X.IFC': TEXT, '__MACOSX/._X.ifc': 'fork', 'readme.txt': 'Hello' }, compression);
    const [model, plain] = [await parse(zip, 'A.ifczip'), await parse(TEXT)];
    expect(model.source).toMatchObject({ fileName: 'A.ifczip', contentHash: plain.source.contentHash });
  });

  test('several models keep their own names', async () => {
    const bytes = await zipOf({ 'a/Walls.ifc': TEXT, 'Services.ifc': services().content });
    const models = await readModels(mesher, { name: 'All.zip', bytes });
    expect(models.map(({ source }) => source.fileName)).toEqual(['Walls.ifc', 'Services.ifc']);
  });

  const good = () => zipOf({ 'X.ifc': TEXT });
  test.each([
    [/holds no \.ifc file/, () => zipOf({ 'X.txt': TEXT })],
    [/Y\.ifc: the file is empty/, () => zipOf({ 'X.ifc': TEXT, 'Y.ifc': '' })],
    [/damaged or cut off/, async () => (await good()).subarray(0, 300)],
    [/X\.ifc in the zip archive is damaged/, async () => (await zipOf({ 'X.ifc': TEXT }, 'STORE')).fill(32, 400, 410)],
    [/has a password/, async () => withField(await good(), FIELD.flags, 1, 2)],
    [/compression other than Deflate/, async () => withField(await good(), FIELD.method, 14, 2)],
    [/unpacks to 3 GB, and the limit is 2 GB/, async () => withField(await good(), FIELD.size, 3e9)],
  ])('refuses with %s', async (message, make) => {
    const reading = parse(await make(), 'A.ifczip');
    await expect(reading).rejects.toMatchObject(refusal(message));
    await expect(reading).rejects.toThrow(/^A\.ifczip/);
  });

  test.each([100, 100 * TEXT.length])('an entry that falsely claims %i bytes is refused', async (size) => {
    await expect(parse(withField(await good(), FIELD.size, size))).rejects.toMatchObject(refusal(/damaged/));
  });

  test('the number of entries and their total size are limited', async () => {
    const zip = await zipOf({ 'X.ifc': TEXT, a: 'x'.repeat(2e6), b: 'x'.repeat(2e6) });
    Object.assign(LIMITS, { zipEntries: 2 });
    await expect(parse(zip)).rejects.toMatchObject(refusal(/more than 2 files/));
    Object.assign(LIMITS, { zipEntries: 3, unpackedBytes: 3e6 });
    await expect(parse(zip)).rejects.toMatchObject(refusal(/unpacks to 4 MB, and the limit is 3 MB/));
  });

  test('Deflate64 unpacks to the very bytes of the plain file', ON_CORPUS, async () => {
    const [zip, plain] = corpusFiles('ifc/single-janesville', /\.(ifc|zip)$/).map((path) => readFileSync(path));
    const [{ bytes }] = await unpackIfc({ name: 'A.zip', bytes: zip });
    expect(plain.equals(bytes)).toBe(true);
  });
});
