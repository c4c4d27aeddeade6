/** Lengths are twips. */
import { addUp } from '../../base/collections';
import type { XmlContent, XmlElement } from '../../base/files/xml';
import { COLORS } from '../../findings/report';
import { border, run, val, w } from './wordml';

export const CELL_PADDING = 100;
export const RULE_HEIGHT = 10;

interface Cell {
  text: string;
  isLabel: boolean;
  numeric?: boolean;
}

export interface Row {
  cells: Cell[];
  /** It is repeated on each page. */
  isHeader?: boolean;
}

export interface TableLayout {
  widths: number[];
  styles: { label: string; cell: string };
  keepsWithNext: boolean;
}

const length = (name: string, twips: number) => w(name, { w: twips, type: 'dxa' });

/** `lines` come before the layout in the schema's order. */
function table(widths: number[], padding: number, lines: XmlContent, rows: XmlContent): XmlElement {
  const total = addUp(widths);
  const margins = w('tblCellMar', {}, length('left', padding), length('right', padding));
  return w(
    'tbl',
    {},
    w('tblPr', {}, length('tblW', total), lines, w('tblLayout', { type: 'fixed' }), margins),
    w(
      'tblGrid',
      {},
      widths.map((width) => w('gridCol', { w: width })),
    ),
    rows,
  );
}

/** One row with no lines. Each cell has its paragraphs. */
export function sideBySide(widths: number[], cells: XmlContent[]): XmlElement {
  const own = cells.map((paragraphs, i) => w('tc', {}, w('tcPr', {}, length('tcW', widths[i])), paragraphs));
  return table(widths, 0, false, w('tr', {}, w('trPr', {}, w('cantSplit')), own));
}

export function wordTable(rows: Row[], { widths, styles, keepsWithNext }: TableLayout): XmlElement {
  const cell = ({ text, isLabel, numeric }: Cell, column: number, isHeader = false) =>
    w(
      'tc',
      {},
      w(
        'tcPr',
        {},
        length('tcW', widths[column]),
        isLabel && w('shd', { val: 'clear', color: 'auto', fill: COLORS.shade }),
      ),
      w(
        'p',
        {},
        w(
          'pPr',
          {},
          val('pStyle', isLabel ? styles.label : styles.cell),
          (keepsWithNext || isHeader) && w('keepNext'),
          isLabel && w('suppressAutoHyphens'),
          numeric && val('jc', 'right'),
        ),
        run(text),
      ),
    );
  const lines = ['top', 'bottom', 'insideH'].map((side) => border(side, COLORS.rule));
  return table(
    widths,
    CELL_PADDING,
    w('tblBorders', {}, lines),
    rows.map(({ cells, isHeader }) =>
      w(
        'tr',
        {},
        w('trPr', {}, w('cantSplit'), isHeader && w('tblHeader')),
        cells.map((each, i) => cell(each, i, isHeader)),
      ),
    ),
  );
}
