/** The styles that Plenum adds to a template for the parts that have none chosen. They inherit its font. */
import type { XmlElement } from '../../base/files/xml';
import { unusedName } from '../../base/text';
import { COLORS } from '../../findings/report';
import { REPORT_PARTS, type ReportPart } from './parts';
import type { StyleSheet } from './style-sheet';
import { border, val, w } from './wordml';

export type Role = ReportPart | 'picture' | 'footer';
export type StyleIds = Record<Role, string>;

interface Look {
  /** Word's built-in name, where it has one. */
  name: string;
  /** Points, as are the spaces before and after, and the indent. */
  size?: number;
  space: [number, number];
  indent?: number;
  bold?: boolean;
  color?: string;
  rule?: XmlElement;
  outline?: number;
}

const { accent, muted, rule } = COLORS;
const COMMENT = { indent: 9, rule: border('left', rule, 18, 7) };

const LOOKS: Record<Exclude<Role, 'contentsHeading'>, Look> = {
  title: { name: 'Title', size: 30, space: [0, 10], bold: true, color: accent, rule: border('bottom', accent, 12, 8) },
  subtitle: { name: 'Subtitle', size: 18, space: [0, 24], color: muted },
  heading1: { name: 'heading 1', size: 18, space: [14, 8], bold: true, color: accent, outline: 0 },
  heading2: { name: 'heading 2', size: 13, space: [14, 6], bold: true, color: accent, outline: 1 },
  heading3: { name: 'heading 3', size: 10.5, space: [8, 4], bold: true, color: accent, outline: 2 },
  body: { name: 'Body Text', space: [0, 6] },
  label: { name: 'Table Heading', size: 9, space: [2.5, 2.5], bold: true, color: muted },
  cell: { name: 'Table Text', size: 9, space: [2.5, 2.5] },
  caption: { name: 'caption', size: 8.5, space: [0, 6], color: muted },
  byline: { name: 'Comment Byline', size: 8.5, space: [7, 0], color: muted, ...COMMENT },
  comment: { name: 'Comment Body', space: [0, 2], ...COMMENT },
  contents1: { name: 'toc 1', space: [6, 2], bold: true },
  contents2: { name: 'toc 2', space: [0, 2], indent: 11 },
  picture: { name: 'Report Picture', space: [2, 3] },
  footer: { name: 'Report Footer', size: 8, space: [0, 0], color: muted },
};

function propertiesOf(role: Role, width: number): XmlElement[] {
  // A section heading in all but its number and its place in the contents.
  if (role === 'contentsHeading') return [w('pPr', {}, w('numPr', {}, val('numId', 0)), val('outlineLvl', 9))];
  const { size, space, indent = 0, bold, color, rule: line, outline } = LOOKS[role];
  const isListing = role === 'contents1' || role === 'contents2';
  return [
    w(
      'pPr',
      {},
      outline !== undefined && [w('keepNext'), w('keepLines')],
      line && w('pBdr', {}, line),
      (isListing || role === 'footer') &&
        w('tabs', {}, w('tab', { val: 'right', leader: isListing ? 'dot' : 'none', pos: width })),
      w('spacing', {
        before: 20 * space[0],
        after: 20 * space[1],
        line: role === 'body' ? 264 : 240,
        lineRule: 'auto',
      }),
      w('ind', { left: 20 * indent, right: 0, firstLine: 0 }),
      role !== 'body' && val('jc', 'left'),
      outline !== undefined && val('outlineLvl', outline),
    ),
    w('rPr', {}, bold && w('b'), color && val('color', color), size && [val('sz', 2 * size), val('szCs', 2 * size)]),
  ];
}

/** `width` is that of the text, in twips. */
export function completeStyles(
  sheet: StyleSheet,
  chosen: Record<ReportPart, string>,
  width: number,
): { ids: StyleIds; added: XmlElement[] } {
  const ids: StyleIds = { ...chosen, picture: '', footer: '' };
  const added: XmlElement[] = [];
  for (const role of [...REPORT_PARTS, 'picture', 'footer'] as const) {
    if (ids[role]) continue;
    const usual = role === 'contentsHeading' ? 'TOC Heading' : LOOKS[role].name;
    const idOf = (name: string) => name.replace(/\b\w/g, (first) => first.toUpperCase()).replace(/\W/g, '');
    const taken: string[] = [];
    let name = usual;
    while (sheet.isTaken(name) || sheet.isTaken(idOf(name))) {
      taken.push(name);
      name = unusedName(`Plenum ${usual}`, taken);
    }
    ids[role] = idOf(name);
    const parent = role === 'contentsHeading' ? ids.heading1 : sheet.defaultId;
    added.push(
      w(
        'style',
        { type: 'paragraph', styleId: ids[role] },
        [val('name', name), parent && val('basedOn', parent), w('qFormat')],
        propertiesOf(role, width),
      ),
    );
  }
  return { ids, added };
}
