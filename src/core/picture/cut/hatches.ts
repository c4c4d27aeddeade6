/** How cut materials are drawn. */
import { listAt, maxBy } from '../../base/collections';
import type { Color } from '../../geometry/color';
import type { Model } from '../../model/model';

export const PATTERNS = ['solid', 'diagonal', 'cross', 'dots', 'zigzag', 'lines'] as const;

export interface Hatch {
  /** Parts of material names, with commas between. Empty matches every material. */
  words: string;
  pattern: (typeof PATTERNS)[number];
  color: Color;
}

/** The first row that matches counts, and the last is for all the rest. In English, Dutch, German and French. */
export const DEFAULT_HATCHES: readonly Hatch[] = [
  { words: 'insulation, wool, isolatie, dämm, isolant', pattern: 'zigzag', color: '#f3e3a0' },
  { words: 'concrete, beton, béton, screed, estrich', pattern: 'dots', color: '#bfc3ca' },
  { words: 'brick, masonry, block, steen, mauer, ziegel, stein, brique', pattern: 'diagonal', color: '#dfae96' },
  { words: 'steel, metal, alumin, staal, stahl, acier', pattern: 'solid', color: '#56606f' },
  { words: 'wood, timber, hout, holz, bois', pattern: 'lines', color: '#dcc096' },
  { words: 'glas, verre', pattern: 'solid', color: '#a9d3e8' },
  { words: 'gypsum, plaster, gips, plâtre', pattern: 'cross', color: '#e6e2da' },
  { words: '', pattern: 'solid', color: '#9aa1ad' },
];

/** For each element, its row in the table. A layered element goes by its thickest layer. */
export function hatchRowsOf({ materials, elements }: Model, hatches: readonly Hatch[]): Uint16Array {
  const wordLists = hatches.map(({ words }) =>
    words
      .toLowerCase()
      .split(',')
      .map((word) => word.trim())
      .filter(Boolean),
  );
  const rowOfMaterial = materials.map(({ name }) =>
    wordLists.findIndex((words) => words.some((word) => name.toLowerCase().includes(word))),
  );
  const rows = new Uint16Array(elements.count);
  for (let row = 0; row < elements.count; row++) {
    const own = listAt(elements.materials, row);
    const main = maxBy(
      own.length || elements.parent[row] < 0 ? own : listAt(elements.materials, elements.parent[row]),
      (index) => materials[index].thickness ?? 0,
    );
    rows[row] = main === undefined || rowOfMaterial[main] < 0 ? hatches.length - 1 : rowOfMaterial[main];
  }
  return rows;
}
