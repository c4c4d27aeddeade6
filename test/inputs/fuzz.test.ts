/** Whatever a file holds, a reader gives a result or an InputError of one line that names the file. */
import { DEFAULT_TEST } from '../../src/core/features/clash/clash-test';
import { writeTestFile } from '../../src/core/features/clash/test-file';
import { gridToXlsx } from '../../src/core/features/schedules/write-table';
import { toFragments } from '../support/fragments';
import * as nw from '../support/navisworks';
import { describe, expect, test } from 'vitest';
import { maxBy, range } from '../../src/core/base/collections';
import { isInputError } from '../../src/core/base/errors';
import { seededRandom } from '../../src/core/base/random';
import { writeBcf } from '../../src/core/exchange/bcf/write-bcf';
import { mergeTopics } from '../../src/core/exchange/topics/merge';
import { topicSchema } from '../../src/core/exchange/topics/schemas';
import { writeProjectFile } from '../../src/core/project/project-file';
import { toStored } from '../../src/core/project/stored-project';
import { entriesOf, expectValidBcf } from '../support/bcf';
import { hasCorpus } from '../support/corpus';
import { afterRun, projectOf } from '../support/projects';
import { fullBcf, IDS, PREVIOUS, read, RULES, TESTS } from '../support/saved-files';
import { services, walls } from '../support/site';
import { FULL_TOPIC, zipOf } from '../support/topics';
import { companyTemplate } from '../support/word-template';

/** Set it to 20, say, for a longer search. */
const EFFORT = Number(process.env.PLENUM_FUZZ ?? 1);

const WORDS = [
  ...['', ' ', '0', '-1', '1e308', '1e999', '-0', 'NaN', '99999999999', '0000-00-00', '9999-12-31T24:00:00+14:00'],
  ...[
    '__proto__',
    'constructor',
    'toString',
    '../..',
    '/',
    '\\',
    '%',
    '(',
    '[',
    '{9999999}',
    '\0',
    '\u00a0',
    '漢',
    '\n',
  ],
];
const VALUES = [
  null,
  true,
  0,
  -1,
  1e308,
  [],
  [[]],
  [null],
  {},
  { $map: 1 },
  { $map: [1] },
  { $bytes: 'none' },
  ...WORDS,
];

class Mutator {
  private readonly random;
  constructor(seed) {
    this.random = seededRandom(seed);
  }

  below = (count) => Math.floor(this.random() * count);
  among = (items) => items[this.below(items.length)];

  bytes(content) {
    const bytes = Buffer.from(content);
    // A zip's directory is at its end.
    const place = () =>
      this.below(2) ? this.below(bytes.length) : bytes.length - 1 - this.below(Math.min(300, bytes.length));
    const at = place();
    return this.among([
      () => bytes.subarray(0, at),
      () => Buffer.concat([bytes.subarray(0, at), bytes.subarray(place())]),
      () => bytes.fill(this.among([0, 255]), at, Math.min(bytes.length, at + 4)),
      () => (range(1 + this.below(4)).forEach(() => (bytes[place()] = this.below(256))), bytes),
    ])();
  }

  /** Keeps it well formed, so that the change gets past the mesher. */
  xml(text) {
    const [pattern, change] = this.among([
      [/(?<=>)[^<\s][^<]*(?=<)|(?<=\w=")[^"]*(?=")/g, () => this.among(WORDS)],
      [/(?<=>)[^<\s][^<]*(?=<)|(?<=\w=")[^"]*(?=")/g, (old) => old + this.among(WORDS)],
      [/ [\w:]+="[^"]*"|<[\w:]+[^<>]*\/>|<([\w:]+)[^<>]*>[^<]*<\/\1>/g, () => ''],
      [
        new RegExp(`<(${this.among(text.match(/(?<=<)[\w:]+/g) ?? ['a'])})\\b[^<>]*>[^]*?</\\1>`, 'g'),
        (old) => this.among(['', old + old]),
      ],
    ]);
    const match = this.among([...text.matchAll(pattern)]);
    return match ? text.slice(0, match.index) + change(match[0]) + text.slice(match.index + match[0].length) : text;
  }

  json(text) {
    const root = { value: JSON.parse(text) };
    const placesIn = (owner) =>
      Object.entries(owner).flatMap(([key, value]) => [
        [owner, key],
        ...(value && typeof value === 'object' ? placesIn(value) : []),
      ]);
    const places = placesIn(root);
    const [[owner, key], [other, otherKey]] = [this.among(places), this.among(places)];
    owner[key] = structuredClone(this.among([undefined, other[otherKey], this.among(VALUES), this.among(VALUES)]));
    return JSON.stringify(root.value) ?? '';
  }

  text(content) {
    const text = String(content);
    const change = (one) => (one.startsWith('{') ? this.json(one) : this.xml(one));
    return this.below(5) ? range(1 + this.below(3)).reduce(change, text) : this.bytes(text);
  }

  archive(entries) {
    const texts = [...entries.keys()].filter((path) => /^[<{]/.test(entries.get(path)));
    const longerText = maxBy([this.among(texts), this.among(texts)], (one) => entries.get(one).length);
    const path = this.below(6) ? longerText : this.among([...entries.keys()]);
    const changed = new Map(entries).set(
      path,
      texts.includes(path) ? this.text(entries.get(path)) : this.bytes(entries.get(path)),
    );
    if (this.below(10) === 0) changed.delete(path);
    return zipOf(Object.fromEntries(changed), 'STORE');
  }
}

/** The results of those that could be read. */
async function fuzz(name, runs, make) {
  const [results, faults] = [[], []];
  for (const seed of range(runs * EFFORT)) {
    const content = await make(new Mutator(seed));
    try {
      results.push(await read(name, content));
    } catch (error) {
      if (!isInputError(error) || !error.message.startsWith(name) || error.message.includes('\n'))
        faults.push(`Seed ${seed}: ${error.stack}`);
    }
  }
  expect(faults.slice(0, 3)).toEqual([]);
  // Or the changes would be too mild, or too wild, to find anything.
  expect(results.length).toSatisfy((count) => count > 0 && count < runs * EFFORT);
  return results;
}

const filesIn = async (zip) => new Map([...(await entriesOf(zip))].filter(([path]) => !path.endsWith('/')));

test.each([
  ['A.ids', IDS],
  ['Tests.json', TESTS],
  ['Previous.json', PREVIOUS],
  ['Rules.json', RULES],
])('%s', async (name, text) => {
  await fuzz(name, 1000, (change) => change.text(text));
});

test('a classification table', async () => {
  await fuzz('Codes.txt', 500, (change) => change.bytes('B\tShell\t1\r\nB20\t"Façade, outer"\t2\t-2000011\r\n'));
});

test("Navisworks' sets, tests and results, and what is read is a sound test file", async () => {
  const inner = `<rules>${nw.rule('LcOdpClashIgnoreSameSelectionSetPlugin', 'Fabric/Walls')}</rules><clashresults>${nw.result('C', 'new', [1, 2], { point: [1, 2, 3], inner: nw.comment('Why?') })}</clashresults>`;
  const tests = `<batchtest><clashtests>${nw.clashTest('T', 'Services', 'Fabric/Walls', { inner })}</clashtests></batchtest>`;
  const text = nw.TRADES.content.replace('</exchange>', `${tests}$&`);
  for (const { tests: own, sets } of await fuzz('Navisworks.xml', 500, (change) => change.text(text)))
    await read('Tests.json', writeTestFile({ tests: [DEFAULT_TEST, ...own], sets }));
});

test.each([
  ['Sets.txt', nw.PROPERTY_SETS],
  ['Parameters.txt', nw.SHARED_PARAMETERS],
  ['Matrix.csv', ';A;B\r\nA;10;\r\nB;gap 50;12,5\r\n'],
])('%s', async (name, text) => {
  await fuzz(name, 200, (change) => change.bytes(text));
});

test('a clash matrix in a workbook', async () => {
  const files = await filesIn(
    (
      await gridToXlsx(
        [
          ['', 'A', 'B'],
          ['A', 10, ''],
          ['B', 'gap 50', 5],
        ],
        'Matrix',
      )
    ).bytes,
  );
  await fuzz('Matrix.csv', 150, (change) => change.archive(files));
});

test('a fragments file', async () => {
  const bytes = await toFragments(walls().content);
  await fuzz('A.frag', 100, (change) => (change.below(9) ? change.bytes(bytes) : bytes));
});

test('the checks before IFC is parsed, plain and zipped', async () => {
  const text = walls().content.replace('Wall 1', 'C:\\a \\X2\\00E4\\X0\\ \\S\\d');
  const zip = await zipOf({ 'a/A.ifc': text, 'B.ifczip': await zipOf({ 'B.ifc': text }) });
  for (const content of [text, Buffer.from(text, 'utf16le'), zip])
    await fuzz('A.ifc', 300, (change) => change.bytes(content));
});

test.for(['2.1', '3.0'])('BCF %s, and what is read can be stored, merged and written as valid', async (version) => {
  const zip = await fullBcf(version);
  const files = await filesIn(zip);
  await fuzz('A.bcf', 100, (change) => change.bytes(zip));
  const results = await fuzz('A.bcf', 200, (change) => change.archive(files));
  const written = [];
  for (const [number, bcf] of results.entries()) {
    const { topics } = mergeTopics([FULL_TOPIC], bcf.topics);
    expect(mergeTopics(topics, bcf.topics).changes).toEqual([]);
    for (const topic of topics) topicSchema.parse(topic);
    if (number % 3 === 0) written.push(await writeBcf(bcf, number % 2 ? '2.1' : '3.0'));
  }
  if (hasCorpus) await expectValidBcf(...written);
});

test('a project file', async () => {
  const project = toStored({ ...afterRun(await projectOf(walls(), services())), topics: [FULL_TOPIC] });
  const files = await filesIn(await writeProjectFile({ project, modelFiles: [] }));
  await fuzz('A.plenum', 250, (change) => change.archive(files));
});

test('a Word template', async () => {
  const files = await filesIn(await companyTemplate());
  await fuzz('A.dotx', 200, (change) => change.archive(files));
});

describe('long runs, on which a careless pattern would take hours', () => {
  const LONG = 1e6;

  test.each([
    ['A.ids', `<${'a'.repeat(LONG)}/>`],
    ['A.ids', `<a>${'<![CDATA['.repeat(LONG / 9)}`],
    ['A.ids', `<a>&#${'1'.repeat(LONG)}</a>`],
    ['Tests.json', `["${'\\"'.repeat(LONG)}`],
    ['Tests.json', '/* '.repeat(LONG)],
    ['A.ifc', '/* '.repeat(LONG)],
    ['A.ifc', `ISO-10303-21;${' /**/'.repeat(LONG)}`],
  ])('%s, case %#', async (name, text) => {
    await expect(read(name, text)).rejects.toMatchObject({ name: 'InputError' });
  });

  test.each(['1', 'a', ' ', '.1'])('%j in every value of a BCF', async (unit) => {
    const files = await filesIn(await fullBcf('2.1'));
    const long = `1${unit.repeat(LONG / 4)}x`;
    const stretch = (text) => text.replace(/(?<=<(X|Date|Reference|Height|Index)>)[^<]+|(?<=IfcGuid=")[^"]+/g, long);
    const zip = await zipOf(
      Object.fromEntries(
        [...files].map(([path, bytes]) => [path, /\.bcfv?$/.test(path) ? stretch(String(bytes)) : bytes]),
      ),
      'STORE',
    );
    expect((await read('A.bcf', zip)).topics).toHaveLength(1);
  });
});
