/** The report as one page of HTML with no scripts, for a browser to print. */
import { withoutForbidden } from '../../base/files/xml';
import {
  captionOfPlate,
  COLORS,
  columnShares,
  factRows,
  isListed,
  joinDetails,
  linesOf,
  pictureInfo,
  type Block,
  type Fact,
  type Picture,
  type Report,
  type Table,
} from '../../findings/report';
import { fitShares, widestWord } from './paginate';

export interface HtmlOptions {
  /** By default a data URL. Object URLs keep the text small where there are many pictures. */
  pictureUrl?: (bytes: Uint8Array, mimeType: string) => string;
}

const escape = (text: string): string =>
  withoutForbidden(linesOf(text).join('\n')).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const cssString = (text: string): string =>
  `"${withoutForbidden(text.replace(/\s+/g, ' ')).replace(/["\\<>&]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;

function dataUrl(bytes: Uint8Array, mimeType: string): string {
  // A multiple of three, so that the pieces need no padding.
  const CHUNK = 3 * 4096;
  let encoded = '';
  for (let at = 0; at < bytes.length; at += CHUNK)
    encoded += btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHUNK)) as string);
  return `data:${mimeType};base64,${encoded}`;
}

const { accent, text: ink, muted, rule, shade } = COLORS;
const FONT = 'Arial, Helvetica, sans-serif';

const styleSheet = (footer: string): string => `
@page {
  margin: 22mm;
  @bottom-left { content: ${cssString(footer)}; font: 8pt ${FONT}; color: #${muted}; }
  @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt ${FONT}; color: #${muted}; white-space: nowrap; }
}
@page :first { @bottom-left { content: none; } @bottom-right { content: none; } }
@media screen { body { max-width: 166mm; padding: 12mm; } }
html { background: #fff; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { margin: 0 auto; font: 10pt/1.3 ${FONT}; color: #${ink}; overflow-wrap: anywhere; }
h1, h2, h3, h4, p, th, td, figcaption { white-space: pre-wrap; }
h1, h2, h3, h4 { color: #${accent}; break-after: avoid; break-inside: avoid; }
h1 { margin: 10mm 0 10pt; padding-bottom: 8pt; border-bottom: 1.5pt solid; font-size: 30pt; }
h2 { margin: 14pt 0 8pt; font-size: 18pt; }
h3 { margin: 14pt 0 6pt; font-size: 13pt; }
h4 { margin: 8pt 0 4pt; font-size: 10.5pt; }
p { margin: 0 0 6pt; }
section, figure, tr, .facts, .comment { break-inside: avoid; }
table { width: 100%; margin-bottom: 8pt; border-collapse: collapse; table-layout: fixed; font-size: 9pt; }
th, td { padding: 2.5pt 5pt; border-block: 0.5pt solid #${rule}; text-align: left; vertical-align: top; }
th { background: #${shade}; color: #${muted}; }
figure { margin: 2pt 0 6pt; }
img { display: block; box-sizing: border-box; max-width: 100%; max-height: 115mm; margin-bottom: 3pt; border: 0.5pt solid #${rule}; }
.plate { display: grid; grid-template: auto 1fr / 67fr 32.2fr; align-items: start; column-gap: 2mm; }
.plate img { max-height: 41mm; }
.plate img:first-child { grid-row: 1 / 3; max-height: 83mm; }
.legend { display: flex; flex-wrap: wrap; gap: 0 12pt; font-size: 8.5pt; color: #${muted}; break-before: avoid; }
@media print and (orientation: landscape) { img { max-height: 80mm; } }
figcaption, .byline { margin: 0; font-size: 8.5pt; color: #${muted}; }
nav a { display: block; margin: 0 0 2pt 11pt; color: inherit; text-decoration: none; }
nav .level-1 { margin: 6pt 0 2pt; font-weight: bold; }
.project { margin-bottom: 24pt; font-size: 18pt; color: #${muted}; }
.numeric { text-align: right; }
.facts + figure { break-before: avoid; }
.comment { margin-top: 7pt; padding-left: 7pt; border-left: 2pt solid #${rule}; }
.byline { break-after: avoid; }
.page-break { break-after: page; }
`;

const columnsHtml = (shares: number[]): string =>
  `<colgroup>${shares.map((share) => `<col style="width:${(100 * share).toFixed(1)}%">`).join('')}</colgroup>`;

function factsHtml(facts: Fact[], across: 1 | 2): string {
  const rows = factRows(facts, across).map(
    (row) =>
      `<tr>${row.map((text, i) => (i % 2 ? `<td>${escape(text)}</td>` : `<th scope="row">${escape(text)}</th>`)).join('')}</tr>`,
  );
  const columns = columnsHtml(across === 1 ? [0.2, 0.8] : [0.16, 0.34, 0.16, 0.34]);
  return rows.length ? `<table class="facts">${columns}${rows.join('')}</table>` : '';
}

/** Points, as the style sheet has them on A4. */
const CELL = { fontSize: 9, spread: 1.05, indent: 0, padding: 10, textWidth: 470 };

function tableHtml(table: Table): string {
  const row = (tag: string, texts: string[]) =>
    `<tr>${table.columns.map(({ numeric }, i) => `<${tag}${numeric ? ' class="numeric"' : ''}>${escape(texts[i])}</${tag}>`).join('')}</tr>`;
  const head = row(
    'th',
    table.columns.map(({ label }) => label),
  );
  const needOf = (text: string) => (widestWord(text, CELL) + CELL.padding) / CELL.textWidth;
  const headings = table.columns.map(({ label }) => needOf(label));
  const words = headings.map((need, i) => table.rows.reduce((most, texts) => Math.max(most, needOf(texts[i])), need));
  const shares = fitShares(columnShares(table), headings, words);
  const body = table.rows.map((texts) => row('td', texts)).join('\n');
  return `<table>${columnsHtml(shares)}<thead>${head}</thead><tbody>${body}</tbody></table>`;
}

export function reportHtml(report: Report, { pictureUrl = dataUrl }: HtmlOptions = {}): string {
  const blocks: Block[] = [...report.cover, { kind: 'pageBreak' }, ...report.blocks];

  function figureHtml(pictures: Picture[], caption: string): string {
    const images = pictures.map((picture) => {
      const url = pictureUrl(picture.bytes, pictureInfo(picture).format === 'png' ? 'image/png' : 'image/jpeg');
      return `<img src="${escape(url)}" alt="${escape(picture.caption)}">`;
    });
    return `<figure><div${pictures.length > 1 ? ' class="plate"' : ''}>${images.join('')}</div><figcaption>${escape(caption)}</figcaption></figure>`;
  }

  function blockHtml(block: Block, index: number): string {
    switch (block.kind) {
      case 'heading': {
        const heading = `<h${block.level + 1} id="h${index}">${escape(block.text)}</h${block.level + 1}>`;
        // A heading straight after another shares its section, or the first would be left alone on a page.
        return isListed(block) && blocks[index - 1]?.kind !== 'heading' ? `</section><section>${heading}` : heading;
      }
      case 'paragraph':
        return `<p>${escape(block.text)}</p>`;
      case 'facts':
        return factsHtml(block.facts, 2);
      case 'table':
        return tableHtml(block);
      case 'picture':
        return figureHtml([block], block.caption);
      case 'plate':
        return figureHtml([block.main, ...block.beside], captionOfPlate(block));
      case 'legend': {
        const entries = block.entries.map(
          ({ color, label }) => `<span><b style="color:${escape(color)}">■</b> ${escape(label)}</span>`,
        );
        return `<p class="legend">${entries.join('')}</p>`;
      }
      case 'comment': {
        const byline = joinDetails(block.author && `<b>${escape(block.author)}</b>`, escape(block.details));
        return `<div class="comment"><p class="byline">${byline}</p><p>${escape(block.text)}</p></div>`;
      }
      case 'contents': {
        const links = blocks.flatMap((each, at) =>
          isListed(each) ? [`<a class="level-${each.level}" href="#h${at}">${escape(each.text)}</a>`] : [],
        );
        return `</section><nav><h2>${escape(block.title)}</h2>${links.join('\n')}</nav><section>`;
      }
      case 'pageBreak':
        return index < blocks.length - 1 ? '</section><div class="page-break"></div><section>' : '';
    }
  }

  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<title>${escape(joinDetails(report.project, report.title))}</title>
<style>${styleSheet(joinDetails(report.project, report.title, report.date))}</style>
</head>
<body>
<section>
<h1>${escape(report.title)}</h1>
<p class="project">${escape(report.project)}</p>
${factsHtml(report.facts, 1)}
${blocks
  .map(blockHtml)
  .join('\n')
  .replace(/<section>\s*<\/section>/g, '')}
</section>
</body>
</html>
`;
}
