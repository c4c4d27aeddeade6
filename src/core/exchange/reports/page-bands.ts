/** Headers and footers. Lengths are twips. */
import { sumOf } from '../../base/collections';
import type { XmlNode } from '../../base/files/xml-reader';
import { folderOf, wordType } from './office-package';
import type { Band, PageType } from './page-setup';
import { textHeight } from './paginate';
import type { StyleSheet } from './style-sheet';
import type { Template } from './template';
import { appendToRoot, declared, descendants, EMU_PER_TWIP, field, isOn, run, twipsOf, val, w } from './wordml';

/** Printers cannot reach nearer to the paper's edge. */
const LEAST_DISTANCE = 425;

function pathOf({ office, mainPath, page }: Template, band: Band, type: string): string | undefined {
  return office.linksOf(mainPath).find(({ id }) => id === page.bands[band].get(type))?.target;
}

/** The kinds of page that follow the cover. */
function pageTypes({ office, mainPath }: Template): PageType[] {
  const settings = office.find(mainPath, 'settings');
  return settings && isOn(office.xml(settings).first('evenAndOddHeaders')) ? ['default', 'even'] : ['default'];
}

const showsPageNumber = (band: XmlNode): boolean =>
  descendants(band, 'pgNum').length > 0 ||
  descendants(band, 'fldSimple').some(({ attributes }) => /\bPAGE\b/i.test(attributes.instr ?? '')) ||
  descendants(band, 'instrText').some(({ text }) => /\bPAGE\b/i.test(text));

/** Where the template numbers no pages, adds a line to its footer, or else a footer that also holds `caption`. */
export function numberPages(template: Template, style: string, caption: string): void {
  const { office, mainPath, page } = template;
  const line = (text: string) =>
    w('p', {}, w('pPr', {}, val('pStyle', style)), run(`${text}\tPage `), field('PAGE', '1'));
  for (const type of pageTypes(template)) {
    const [header, footer] = [pathOf(template, 'header', type), pathOf(template, 'footer', type)];
    if ([header, footer].some((path) => path && showsPageNumber(office.xml(path)))) continue;
    if (footer) {
      office.edit(footer, (bytes) => appendToRoot(bytes, [line('')]));
    } else {
      const path = office.unusedPath(`${folderOf(mainPath)}footer`, 'xml');
      office.set(path, wordType('footer'), declared(w('ftr', {}, line(caption.replace(/\s+/g, ' ')))));
      page.bands.footer.set(type, office.link(mainPath, 'footer', path));
      page.margins.footer = Math.max(page.margins.footer, LEAST_DISTANCE);
    }
  }
}

function heightOf(node: XmlNode, sheet: StyleSheet, width: number): number {
  if (node.name === 'tr') {
    const cells = node.all('tc');
    const least = twipsOf(node.first('trPr', 'trHeight')?.attributes.val) ?? 0;
    return Math.max(least, ...cells.map((cell) => heightOf(cell, sheet, width / cells.length)));
  }
  if (node.name !== 'p') return sumOf(node.children, (child) => heightOf(child, sheet, width));
  const metrics = sheet.metricsOf(node.first('pPr', 'pStyle')?.attributes.val ?? sheet.defaultId ?? '');
  const text = node
    .all('r')
    .flatMap(({ children }) =>
      children.map((child) => (child.name === 'br' ? '\n' : child.name === 't' ? child.text : '')),
    );
  const pictures = [
    ...descendants(node, 'inline'),
    ...descendants(node, 'anchor').filter((anchor) => !anchor.first('wrapNone')),
  ].map((picture) => Number(picture.first('extent')?.attributes.cy ?? 0) / EMU_PER_TWIP);
  const { before, after } = node.first('pPr', 'spacing')?.attributes ?? {};
  const spacing = (twipsOf(before) ?? 0) + (twipsOf(after) ?? 0);
  return textHeight(text.join(''), metrics, width) + spacing + Math.max(0, ...pictures);
}

/** The height that is left for text. A header or footer that outgrows its margin pushes the text away. */
export function textAreaHeight(template: Template, sheet: StyleSheet): number {
  const { office, page } = template;
  const types = [...pageTypes(template), ...(page.hasTitlePage ? ['first'] : [])];
  const taken = (band: Band, margin: number) =>
    Math.max(
      Math.abs(margin),
      ...types.map((type) => {
        const path = pathOf(template, band, type);
        // A negative margin holds whatever the band's height.
        return path && margin >= 0 ? page.margins[band] + heightOf(office.xml(path), sheet, page.fullWidth) : 0;
      }),
    );
  const left = page.height - taken('header', page.margins.top) - taken('footer', page.margins.bottom);
  // A band that seems to fill the page is artwork that the text runs over or beside.
  return left > page.height / 4 ? left : page.height - Math.abs(page.margins.top) - Math.abs(page.margins.bottom);
}
