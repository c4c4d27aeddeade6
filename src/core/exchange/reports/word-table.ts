/** Lengths are twips. */
import type { XmlElement } from '../../base/files/xml';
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

export function wordTable(rows: Row[], { widths, styles, keepsWithNext }: TableLayout): XmlElement {
  const length = (name: string, twips: number) => w(name, { w: twips, type: 'dxa' });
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
  return w(
    'tbl',
    {},
    w(
      'tblPr',
      {},
      length(
        'tblW',
        widths.reduce((sum, width) => sum + width, 0),
      ),
      w(
        'tblBorders',
        {},
        ['top', 'bottom', 'insideH'].map((side) => border(side, COLORS.rule)),
      ),
      w('tblLayout', { type: 'fixed' }),
      w('tblCellMar', {}, length('left', CELL_PADDING), length('right', CELL_PADDING)),
    ),
    w(
      'tblGrid',
      {},
      widths.map((width) => w('gridCol', { w: width })),
    ),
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
