import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { encode } from 'fast-png';
import JSZip from 'jszip';
import { SaxesParser } from 'saxes';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { reportCommand } from '../../src/cli/report-command';
import { UNKNOWN_DATE } from '../../src/core/base/dates';
import { readXml } from '../../src/core/base/files/xml-reader';
import { seededRandom } from '../../src/core/base/random';
import { readBcf } from '../../src/core/exchange/bcf/read-bcf';
import { paginate } from '../../src/core/exchange/reports/paginate';
import { OWN_STYLE } from '../../src/core/exchange/reports/parts';
import { reportHtml } from '../../src/core/exchange/reports/report-html';
import { readTemplate } from '../../src/core/exchange/reports/template';
import { topicReport } from '../../src/core/exchange/reports/topic-report';
import { writeDocx } from '../../src/core/exchange/reports/write-docx';
import { BLANK_COMMENT, BLANK_TOPIC, BLANK_VIEWPOINT } from '../../src/core/exchange/topics/topic';
import { CORPUS, corpusFiles, ON_CORPUS } from '../support/corpus';
import { companyTemplate } from '../support/word-template';

const png = (width, height) => encode({ width, height, channels: 1, data: new Uint8Array(width * height) });
const view = (snapshot, guid = '') => ({ ...BLANK_VIEWPOINT, guid, snapshot });
const reportOf = (topics, rest = {}) =>
  topicReport({
    ...{ project: 'Harbour', author: 'Ann', date: '2026-03-09', models: [], ...rest },
    topics: topics.map((topic) => ({ ...BLANK_TOPIC, title: 'Duct', ...topic })),
  });
const ofKind = (report, kind) => [...report.cover, ...report.blocks].filter((block) => block.kind === kind);
const find = (node, name) => node.children.flatMap((child) => (child.name === name ? [child] : find(child, name)));
const textOf = (node) =>
  ({ t: node.text, br: '\n', tab: '\t', pPr: '' })[node.name] ?? node.children.map(textOf).join('');

/** Also checks that the package holds together: namespaces, content types, links and styles. */
async function open(bytes) {
  const zip = await JSZip.loadAsync(bytes);
  const files = {};
  for (const path of Object.keys(zip.files))
    files[path] = /\.(xml|rels)$/.test(path) ? await zip.file(path).async('string') : '';
  const xml = (path) => readXml(path, new TextEncoder().encode(files[path]));
  for (const [path, text] of Object.entries(files)) {
    if (text) new SaxesParser({ xmlns: true }).write(text).close();
    if (path.endsWith('.rels')) {
      for (const { attributes } of xml(path).children)
        expect(posix.join(path, '../..', attributes.Target) in files, attributes.Target).toBe(true);
    } else if (!path.startsWith('[')) expect(files['[Content_Types].xml'].includes(`"/${path}"`), path).toBe(true);
  }
  const main = files['word/document.xml'];
  for (const [, id] of main.matchAll(/r:(?:id|embed)="(.*?)"/g))
    expect(files['word/_rels/document.xml.rels'].includes(`Id="${id}"`), id).toBe(true);
  for (const id of new Set([...main.matchAll(/pStyle w:val="(.*?)"/g)].map((match) => match[1])))
    expect(files['word/styles.xml'].split(`styleId="${id}"`), id).toHaveLength(2);
  const body = xml('word/document.xml').first('body');
  const styleOf = (text) =>
    body
      .all('p')
      .find((p) => textOf(p) === text)
      .first('pPr', 'pStyle').attributes.val;
  return { files, body, styleOf, paragraphs: find(body, 'p').map(textOf) };
}

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe('the topic report', () => {
  test('numbers topics, counts them, and survives cloning', () => {
    const report = reportOf([
      { status: 'Open' },
      { number: 7, status: 'Closed', assignee: 'Bo' },
      { dueDate: '2026-03-08T12:00:00Z' },
    ]);
    expect(structuredClone(report)).toEqual(report);
    expect(ofKind(report, 'heading').map(({ text }) => text)).toEqual([
      'Summary',
      'Issues',
      '8. Duct',
      '7. Duct',
      '9. Duct',
    ]);
    expect(ofKind(report, 'table').map(({ rows }) => rows.join(' '))).toEqual([
      'Unassigned,2,2,1 Bo,1,0,0',
      'No status,1,1,1 Open,1,1,0 Closed,1,0,0',
    ]);
  });

  test.each(['Pacific/Kiritimati', 'Pacific/Pago_Pago'])('keeps the day that is due in %s', (zone) => {
    vi.stubEnv('TZ', zone);
    const report = reportOf([{ dueDate: '2026-03-09T23:30:00-08:00' }, { dueDate: '2026-03-09T00:00:00Z' }]);
    expect(report.date).toBe('9 Mar 2026');
    for (const { facts } of ofKind(report, 'facts')) expect(facts).toEqual([{ label: 'Due', value: '9 Mar 2026' }]);
  });

  test('shows no unknown date', () => {
    const date = UNKNOWN_DATE;
    const topic = {
      created: date,
      dueDate: date,
      comments: [{ ...BLANK_COMMENT, date }],
      files: [{ name: 'a', date }],
    };
    expect(JSON.stringify(reportOf([topic]))).not.toMatch(/19(69|70)/);
  });

  test('lists the files that topics name only when no models are given', () => {
    const topic = { files: [{ name: 'C:\\jobs\\a.ifc', date: '2026-01-02T23:00:00-05:00' }] };
    expect(reportOf([topic, topic]).blocks.at(-1).rows).toEqual([['a.ifc', '2 Jan 2026']]);
    const models = [{ model: 'MEP', version: 'C', date: '', trade: '', exporter: '', hash: '' }];
    expect(reportOf([topic], { models }).blocks.at(-1).rows).toEqual([['MEP', 'C']]);
  });
});

describe('Word and HTML', () => {
  test("users' text stays plain", async () => {
    const text = `& < " å 漢 =1+1 </style><script> $& \u0001\r\n\tend`;
    const plain = text.replace('\u0001\r', '\uFFFD');
    const comments = [{ ...BLANK_COMMENT, author: text, text }];
    const report = reportOf([{ title: text, description: text, status: text, comments }], { project: text });
    const { paragraphs } = await open(await writeDocx(report));
    expect(paragraphs.filter((paragraph) => paragraph === plain)).toHaveLength(5);
    const html = reportHtml(report);
    expect(html).not.toContain('<script');
    expect(html).not.toContain('\u0001');
    expect(html.split('</style>')).toHaveLength(2);
    expect(html).toContain('<p>&#38; &#60; &#34; å 漢 =1+1');
  });

  test('the contents of 500 topics give the pages that the breaks make', async () => {
    const topics = Array.from({ length: 500 }, (_, i) => ({ viewpoints: [view(png(40, 1 + i))] }));
    const shares = [];
    const { body, files, paragraphs } = await open(
      await writeDocx(reportOf(topics), { onProgress: (share) => shares.push(share) }),
    );
    let page = 1;
    const expected = body.all('p').flatMap((p) => {
      if (p.first('pPr', 'pageBreakBefore')) page++;
      return p.first('bookmarkStart') ? [`${textOf(p)}\t${page}`] : [];
    });
    expect(expected).toHaveLength(502);
    expect(paragraphs.filter((text) => text.includes('\t'))).toEqual(expected);
    expect(Object.keys(files).filter((path) => path.endsWith('.png'))).toHaveLength(500);
    expect(Object.values(files).join()).not.toMatch(/updateFields|w:dirty/);
    expect(shares).toEqual(shares.toSorted((p, q) => p - q));
    expect([shares.length > 50, shares.at(-1)]).toEqual([true, 1]);
  });

  test('a section moves whole to the next page, and a long one breaks where it may', () => {
    const heading = { height: 1, startsSection: true, keepsWithNext: true };
    const boxes = [
      heading,
      { height: 4 },
      heading,
      { height: 3 },
      { height: 3 },
      { height: 2, keepsWithNext: true },
      { height: 3 },
    ];
    expect(paginate(boxes, 10)).toEqual([0, 0, 1, 1, 1, 2, 2]);
  });

  test('text and tables that are longer than a page lose nothing', async () => {
    const description = 'word '.repeat(4000) + '😀'.repeat(9000);
    const topics = Array.from({ length: 150 }, (_, i) => ({
      assignee: `Firm ${i}`,
      title: `Duct ${i}`,
      description: i ? '' : description,
    }));
    const { paragraphs } = await open(await writeDocx(reportOf(topics)));
    expect(paragraphs.filter((text) => /word|😀/u.test(text)).join('')).toBe(description);
    expect(paragraphs.filter((text) => text.startsWith('Firm'))).toHaveLength(300);
  });

  test('no heading of a table breaks within a word, however long the texts beside it', async () => {
    const columns = ['Verantwortlichkeit', 'Description', 'Note', 'More'].map((label) => ({ label }));
    const table = { kind: 'table', columns, rows: [['A', 'word '.repeat(80), 'x'.repeat(300), 'word '.repeat(80)]] };
    const report = { ...reportOf([]), blocks: [table] };
    const { body } = await open(await writeDocx(report));
    const widths = find(find(body, 'tbl').at(-1), 'gridCol').map(({ attributes }) => Number(attributes.w));
    // "Verantwortlichkeit" is 78 points wide in bold Arial of 9 points, and a cell has 10 of padding.
    expect(widths[0] / 20).toBeGreaterThan(88);
    expect(Number(/<col style="width:([\d.]+)%/.exec(reportHtml(report).split('<table>').at(-1))[1])).toBeGreaterThan(
      (100 * 88) / 470,
    );
  });

  test('a heavy picture is lightened, and keeps its shape', async () => {
    const random = seededRandom(3);
    const data = Uint8Array.from({ length: 4 * 900 * 600 }, () => 256 * random());
    const bytes = await writeDocx(reportOf([{ viewpoints: [view(encode({ width: 900, height: 600, data }))] }]));
    const [{ attributes }] = find((await open(bytes)).body, 'extent');
    expect(bytes.length).toBeLessThan(150_000);
    expect(attributes.cx / attributes.cy).toBeCloseTo(1.5, 3);
  });

  test('a report with no topics says so', async () => {
    expect((await open(await writeDocx(reportOf([])))).paragraphs).toContain('There are no issues to report.');
  });

  test('HTML holds its pictures, or asks where they are', () => {
    const bytes = Uint8Array.from([...png(4, 3), ...Array(30000).keys()]);
    const report = reportOf([{ viewpoints: [view(bytes)] }]);
    expect(reportHtml(report)).toContain(`"data:image/png;base64,${Buffer.from(bytes).toString('base64')}"`);
    expect(reportHtml(report, { pictureUrl: (_, type) => `blob:${type}` })).toContain('src="blob:image/png"');
  });
});

describe('templates', () => {
  const report = reportOf([{ description: 'Move it', viewpoints: [view(png(3000, 300)), view(png(300, 900))] }]);

  test('styles are listed and proposed although their ids are Dutch', async () => {
    const { styles, proposed, warnings } = await readTemplate('firm.dotx', await companyTemplate());
    expect(styles).toContainEqual({ id: 'Kop1', name: 'Heading 1' });
    expect(styles.map(({ id }) => id)).not.toContain('Caption');
    expect(proposed).toMatchObject({ title: 'Titel', heading1: 'Kop1', heading2: 'Punt', caption: OWN_STYLE });
    expect(warnings).toHaveLength(1);
  });

  test('header, logo and page are kept, and the old content is not', async () => {
    const template = { name: 'firm.dotx', bytes: await companyTemplate() };
    const { files, body, styleOf } = await open(await writeDocx(report, { template, styles: { body: 'firm text' } }));
    const original = await JSZip.loadAsync(template.bytes);
    expect(files['word/header1.xml']).toBe(await original.file('word/header1.xml').async('string'));
    expect(files['word/footer1.xml']).toMatch(/Bouw BV.*PAGE/s);
    expect(Object.keys(files)).toContain('word/media/logo.png');
    expect(Object.entries(files).join()).not.toMatch(/secret|updateFields|Protection|template\.main/);
    expect(body.first('sectPr', 'pgSz').attributes).toEqual({ w: '16838', h: '11906', orient: 'landscape' });
    expect(['Summary', '1. Duct', 'Move it'].map(styleOf)).toEqual(['Kop1', 'Punt', 'Firmatekst']);
    for (const { attributes } of find(body, 'tblW')) expect(Number(attributes.w)).toBeCloseTo(14000, -1);
    const [wide, tall] = find(body, 'extent').map(({ attributes }) => attributes);
    expect(wide.cx / 635).toBeCloseTo(13980, 0);
    expect(wide.cx / wide.cy).toBeCloseTo(10, 3);
    expect(tall.cy / tall.cx).toBeCloseTo(3, 3);
  });

  test('a report serves as a template, and its pages are not numbered twice', async () => {
    const template = { name: 'last week.docx', bytes: await writeDocx(report) };
    const { files } = await open(await writeDocx(report, { template, styles: { heading1: OWN_STYLE } }));
    expect(
      Object.values(files)
        .join()
        .match(/ PAGE /g),
    ).toHaveLength(1);
    expect(Object.keys(files).filter((path) => path.endsWith('.png'))).toHaveLength(2);
  });

  test('a style that is not there is refused', async () => {
    const template = { name: 'firm.dotx', bytes: await companyTemplate() };
    await expect(writeDocx(report, { template, styles: { body: 'Gone' } })).rejects.toThrow(
      /^firm.dotx: .*"Gone".*Firm text/,
    );
  });

  test.each([
    ['old.doc', () => Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /\.doc,.*Save As/],
    ['empty.docx', () => new Uint8Array(), /empty.*Save As/],
    ['logo.png', () => png(2, 2), /not a \.docx.*Save As/],
    ['other.zip', () => new JSZip().file('a', 'b').generateAsync({ type: 'uint8array' }), /not a \.docx/],
    ['macros.dotm', () => companyTemplate('application/vnd.ms-word.template.macroEnabledTemplate.main+xml'), /macros/],
    ['cut.docx', async () => (await companyTemplate()).slice(0, 900), /damaged/],
  ])('%s is refused with advice', async (name, make, advice) => {
    const error = await readTemplate(name, await make()).catch((thrown) => thrown);
    expect([error.name, error.message.split(':')[0]]).toEqual(['InputError', name]);
    expect(error.message).toMatch(advice);
  });
});

describe('real files', () => {
  test('the topics of each tool are all in the report', ON_CORPUS, async () => {
    for (const path of corpusFiles('bcf/tools', /^(?!ifcclash).*\.bcf(zip)?$/)) {
      const { topics } = await readBcf(path, readFileSync(path));
      const { body, paragraphs } = await open(await writeDocx(reportOf(topics)));
      for (const { title } of topics) expect(paragraphs.join()).toContain(title);
      expect(find(body, 'blip')).toHaveLength(
        topics.flatMap(({ viewpoints }) => viewpoints).filter(({ snapshot }) => snapshot).length,
      );
    }
  });

  test('the command writes into a template, in the styles that its flags choose', ON_CORPUS, async (context) => {
    const folder = mkdtempSync(join(tmpdir(), 'plenum-report-'));
    context.onTestFinished(() => rmSync(folder, { recursive: true }));
    const told = vi.spyOn(console, 'error').mockImplementation(() => {});
    const [out, template] = [join(folder, 'out.docx'), join(CORPUS, 'misc/docx/word2016_tpl.docx')];
    const styles = ['--style', 'subtitle=List', '--style', 'heading1=Lgende', '--project', 'Harbour'];
    const input = join(CORPUS, 'bcf/tools/FromRevit-1.0.bcfzip');
    await reportCommand.parseAsync([input, '--out', out, '--template', template, ...styles], { from: 'user' });
    const { styleOf } = await open(readFileSync(out));
    expect(['Coordination report', 'Harbour', 'Summary'].map(styleOf)).toEqual(['Titre', 'Liste', 'Lgende']);
    expect(told.mock.calls.join()).toContain('The report replaces');
  });
});
