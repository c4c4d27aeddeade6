/** A report's blocks as Word paragraphs and tables. Lengths are twips. */
import { sumOf } from '../../base/collections';
import type { XmlContent } from '../../base/files/xml';
import {
  captionOfPlate,
  columnShares,
  factRows,
  isListed,
  joinDetails,
  linesOf,
  pictureInfo,
  type Block,
  type Fact,
  type Heading,
  type Picture,
  type Plate,
  type Report,
} from '../../findings/report';
import type { Role, StyleIds } from './own-styles';
import type { PageSetup } from './page-setup';
import { cutToHeight, fitShares, paginate, textHeight, widestWord, type Box } from './paginate';
import type { StyleSheet } from './style-sheet';
import { pictureRun } from './word-picture';
import { CELL_PADDING, RULE_HEIGHT, sideBySide, wordTable, type Row } from './word-table';
import { field, FIELD_END, fieldStart, run, val, w } from './wordml';

export interface Setting {
  ids: StyleIds;
  sheet: StyleSheet;
  page: PageSetup;
  /** Of the text area. */
  height: number;
  /** Gives the id of the link to it. */
  addPicture(picture: Picture): string;
}

/** A paragraph or a table, written once its page is known. */
interface Piece extends Box {
  /** The index of the heading that it is. */
  heading?: number;
  write(breaksPage: boolean): XmlContent;
}

interface Format {
  keepsWithNext?: boolean;
  /** Properties that come after the page break in the schema's order. */
  properties?: XmlContent;
  content?: () => XmlContent;
}

const GAP = 160;
/** The share of a page that is planned, which leaves room for fonts and programs to differ. */
const FILL = 0.97;
/** The share of a page's height that a picture may take, so that it fits under its heading and facts. */
const PICTURE_HEIGHT = 0.46;
/** With a plate, a whole issue fits on its page. */
const PLATE = { height: 0.33, mainShare: 0.678, gap: 100 };
/** A pixel is drawn no larger than a point. */
const TWIPS_PER_PIXEL = 20;
/** Above the ids of pictures and bookmarks in a template's header and footer. */
const FIRST_ID = 1_000_000;

const bookmarkOf = (index: number): string => `_Toc${FIRST_ID + index}`;

/** An empty paragraph. Word joins two tables that have none between them. */
const gap = (height: number, breaksPage = false, keepsWithNext = false): XmlContent =>
  w(
    'p',
    {},
    w(
      'pPr',
      {},
      keepsWithNext && w('keepNext'),
      breaksPage && w('pageBreakBefore'),
      w('spacing', { before: 0, after: 0, line: height, lineRule: 'exact' }),
    ),
  );

export class WordBody {
  private readonly blocks: Block[];
  private readonly width: number;
  /** What a page is planned to hold. With no contents to keep true, the pages are left to Word. */
  private readonly capacity: number;
  private readonly headingPages = new Map<number, number>();

  constructor(
    private readonly report: Report,
    private readonly setting: Setting,
  ) {
    this.blocks = [...report.cover, { kind: 'pageBreak' }, ...report.blocks];
    this.width = setting.page.textWidth;
    const columns = 1 + (setting.page.columns - 1) / 2;
    this.capacity = this.blocks.some(({ kind }) => kind === 'contents') ? FILL * setting.height * columns : Infinity;
  }

  write(onProgress: (share: number) => void): XmlContent {
    const { report, blocks, setting } = this;
    const drop = Math.round(setting.height / 24);
    const pieces: Piece[] = [
      { height: drop, write: () => gap(drop) },
      this.paragraph('title', report.title),
      this.paragraph('subtitle', report.project),
      ...this.facts(report.facts, 1, false),
      ...blocks.flatMap((block, index) => {
        const own = this.piecesOf(block, index);
        if (own.length && blocks[index - 1]?.kind === 'pageBreak') own[0].startsPage = true;
        return own;
      }),
    ];
    const pages = paginate(pieces, this.capacity);
    for (const [i, { heading }] of pieces.entries())
      if (heading !== undefined) this.headingPages.set(heading, setting.page.firstNumber + pages[i]);
    return pieces.map((piece, i) => {
      onProgress(i / pieces.length);
      return piece.write(i > 0 && pages[i] > pages[i - 1]);
    });
  }

  private piecesOf(block: Block, index: number): Piece[] {
    switch (block.kind) {
      case 'heading':
        return [this.heading(block, index)];
      case 'paragraph':
        return this.text('body', block.text);
      case 'facts':
        return this.facts(block.facts, 2, /picture|plate/.test(this.blocks[index + 1]?.kind ?? ''));
      case 'table': {
        const rowOf = (texts: string[], isHeader: boolean): Row => ({
          isHeader,
          cells: block.columns.map(({ numeric }, i) => ({ text: texts[i], isLabel: isHeader, numeric })),
        });
        const header = rowOf(
          block.columns.map(({ label }) => label),
          true,
        );
        return this.table(
          [header],
          block.rows.map((row) => rowOf(row, false)),
          columnShares(block),
          false,
        );
      }
      case 'picture':
        return this.picture(block, index);
      case 'plate':
        return this.plate(block, index);
      case 'legend': {
        const texts = block.entries.map(({ label }) => `\u00a0${label}     `);
        const content = () =>
          block.entries.map(({ color }, i) => [run('■', val('color', color.slice(1))), run(texts[i])]);
        return [this.paragraph('caption', texts.join('■'), { content })];
      }
      case 'comment': {
        const { author, details, text } = block;
        const byline = joinDetails(author, details);
        const content = () => [run(author, w('b')), run(byline.slice(author.length))];
        return [
          this.paragraph('byline', byline, { keepsWithNext: text !== '', content }),
          ...this.text('comment', text),
        ];
      }
      case 'contents':
        return this.contents(block.title);
      case 'pageBreak':
        return [];
    }
  }

  private heightOf(role: Role, text: string, width = this.width): number {
    const { sheet, ids, page } = this.setting;
    return textHeight(text, sheet.metricsOf(ids[role]), width, page.linePitch);
  }

  private paragraph(role: Role, text: string, { keepsWithNext, properties, content }: Format = {}): Piece {
    const style = this.setting.ids[role];
    return {
      height: this.heightOf(role, text),
      keepsWithNext,
      startsPage: this.setting.sheet.metricsOf(style).breaksPage,
      write: (breaksPage) =>
        w(
          'p',
          {},
          w(
            'pPr',
            {},
            val('pStyle', style),
            keepsWithNext && w('keepNext'),
            breaksPage && w('pageBreakBefore'),
            properties,
          ),
          content ? content() : run(text),
        ),
    };
  }

  /** One paragraph, unless it is too long for a page: then it is cut between lines, or failing that between words. */
  private text(role: Role, text: string): Piece[] {
    if (text === '') return [];
    const limit = 0.85 * this.capacity;
    const pieces: Piece[] = [];
    for (let rest = linesOf(text).join('\n'); rest !== '';) {
      let length = Math.min(rest.length, 1024);
      const fits = () => this.heightOf(role, rest.slice(0, length)) <= limit;
      while (length < rest.length && fits()) length *= 2;
      while (length > 100 && !fits()) length = Math.floor(length * 0.9);
      if (length < rest.length) {
        const cuts = ['\n', ' '].map((mark) => rest.lastIndexOf(mark, length - 1) + 1);
        // The last resort must not part a surrogate pair.
        length = cuts.find((cut) => cut > length / 2) ?? length - Number(/[\uDC00-\uDFFF]/.test(rest[length]));
      }
      pieces.push(this.paragraph(role, rest.slice(0, length).replace(/\n$/, '')));
      rest = rest.slice(length);
    }
    return pieces;
  }

  private heading({ level, text }: Heading, index: number): Piece {
    const id = FIRST_ID + index;
    const piece = this.paragraph(`heading${level}`, text, {
      keepsWithNext: true,
      // An issue has its own number, which a style's automatic numbering would double.
      properties: [
        level > 1 && w('numPr', {}, val('numId', 0)),
        w('suppressAutoHyphens'),
        val('outlineLvl', level - 1),
      ],
      content: () => [w('bookmarkStart', { id, name: bookmarkOf(index) }), run(text), w('bookmarkEnd', { id })],
    });
    return { ...piece, heading: index, startsSection: level < 3 };
  }

  private facts(facts: Fact[], across: 1 | 2, keepsWithNext: boolean): Piece[] {
    const rows = factRows(facts, across).map((texts) => ({
      cells: texts.map((text, i) => ({ text, isLabel: i % 2 === 0 })),
    }));
    return rows.length ? this.table([], rows, across === 1 ? [0.2, 0.8] : [0.16, 0.34, 0.16, 0.34], keepsWithNext) : [];
  }

  /** One that is too long for a page becomes several, each under the header. */
  private table(header: Row[], rows: Row[], shares: number[], keepsWithNext: boolean): Piece[] {
    const { sheet, ids } = this.setting;
    const needsOf = (isWanted: (cell: Row['cells'][number]) => boolean) =>
      shares.map((_, column) =>
        header.concat(rows).reduce((most, { cells: { [column]: cell } }) => {
          const word = isWanted(cell)
            ? widestWord(cell.text, sheet.metricsOf(ids[cell.isLabel ? 'label' : 'cell']))
            : 0;
          return Math.max(most, (word + 2 * CELL_PADDING) / this.width);
        }, 0),
      );
    const fitted = fitShares(
      shares,
      needsOf(({ isLabel }) => isLabel),
      needsOf(() => true),
    );
    const widths = fitted.map((share) => Math.floor(share * this.width));
    const rowHeight = ({ cells }: Row) =>
      RULE_HEIGHT +
      Math.max(
        ...cells.map(({ text, isLabel }, i) =>
          this.heightOf(isLabel ? 'label' : 'cell', text, widths[i] - 2 * CELL_PADDING),
        ),
      );
    return (rows.length ? cutToHeight(rows, rowHeight, 0.85 * this.capacity) : [[]]).map((own) => {
      const all = header.concat(own);
      return {
        height: all.reduce((sum, row) => sum + rowHeight(row), GAP),
        keepsWithNext,
        write: (breaksPage) => [
          breaksPage && gap(20, true, true),
          wordTable(all, { widths, styles: this.setting.ids, keepsWithNext }),
          gap(GAP, false, keepsWithNext),
        ],
      };
    });
  }

  /** As large as fits. `id` is unique in the file. */
  private drawn(picture: Picture, id: number, room: { width: number; height: number }, keepsWithNext: boolean): Piece {
    const { width, height } = pictureInfo(picture);
    const scale = Math.min(TWIPS_PER_PIXEL, (room.width - 20) / width, room.height / height);
    const piece = this.paragraph('picture', '', {
      keepsWithNext,
      content: () => pictureRun(id, this.setting.addPicture(picture), picture.caption, scale * width, scale * height),
    });
    return { ...piece, height: piece.height + scale * height };
  }

  private picture(picture: Picture, index: number): Piece[] {
    const room = { width: this.width, height: PICTURE_HEIGHT * this.setting.height };
    return [
      this.drawn(picture, FIRST_ID + index, room, picture.caption !== ''),
      ...this.text('caption', picture.caption),
    ];
  }

  private plate(plate: Plate, index: number): Piece[] {
    const widths = [PLATE.mainShare, 1 - PLATE.mainShare].map((share) => Math.floor(share * this.width));
    const height = PLATE.height * this.setting.height;
    const cells = [
      [this.drawn(plate.main, FIRST_ID + index, { width: widths[0] - PLATE.gap, height }, true)],
      plate.beside.map((picture, i) =>
        this.drawn(
          picture,
          FIRST_ID + index + (i + 1) * this.blocks.length,
          { width: widths[1], height: height / 2 },
          true,
        ),
      ),
    ];
    const table: Piece = {
      height: Math.max(...cells.map((pieces) => sumOf(pieces, (piece) => piece.height))),
      keepsWithNext: true,
      write: (breaksPage) => [
        breaksPage && gap(20, true, true),
        sideBySide(
          widths,
          cells.map((pieces) => pieces.map((piece) => piece.write(false))),
        ),
      ],
    };
    return [table, ...this.text('caption', captionOfPlate(plate))];
  }

  /** A real contents field that already holds its result, so Word can still update it after an edit. */
  private contents(title: string): Piece[] {
    const listed = this.blocks.flatMap((block, index) => (isListed(block) ? [{ ...block, index }] : []));
    const entries = listed.map(({ level, text, index }, i) => {
      const line = text.replace(/\s+/g, ' ');
      const anchor = bookmarkOf(index);
      return this.paragraph(level === 1 ? 'contents1' : 'contents2', `${line} 000`, {
        properties: w('tabs', {}, w('tab', { val: 'right', leader: 'dot', pos: this.width })),
        content: () => [
          i === 0 && fieldStart('TOC \\o "1-2" \\h \\z \\u'),
          w(
            'hyperlink',
            { anchor },
            run(`${line}\t`),
            field(`PAGEREF ${anchor} \\h`, String(this.headingPages.get(index))),
          ),
          i === listed.length - 1 && FIELD_END,
        ],
      });
    });
    return [{ ...this.paragraph('contentsHeading', title, { keepsWithNext: true }), startsSection: true }, ...entries];
  }
}
