import { getOrCreate } from '../../base/collections';
import type { XmlNode } from '../../base/files/xml-reader';
import { capitalize } from '../../base/text';
import { isOn, twipsOf } from './wordml';

export interface ParagraphStyle {
  /** In the language of the Word that made it: "Kop1". */
  id: string;
  /** Word stores the names of its built-in styles in English: "Heading 1". */
  name: string;
}

/** What decides the height of a paragraph, in twips. */
export interface Metrics {
  fontSize: number;
  line: number;
  before: number;
  after: number;
  /** Left and right together. */
  indent: number;
  /** How much wider than regular lower-case text it runs. */
  spread: number;
  breaksPage: boolean;
}

/** A single line's height in ems. Arial takes 1.15, Calibri and Aptos 1.22, and Segoe UI 1.33. */
const leadingOf = (font = ''): number => (/^(Arial|Helvetica|Times New Roman|Liberation.*)$/.test(font) ? 1.16 : 1.33);

const nameOf = (style: XmlNode): string => style.first('name')?.attributes.val ?? style.attributes.styleId ?? '';

/** A Word file's styles. */
export class StyleSheet {
  readonly paragraphStyles: ParagraphStyle[];
  /** The style of a paragraph that names none. */
  readonly defaultId: string | undefined;
  private readonly byId: Map<string, XmlNode>;
  private readonly metrics = new Map<string, Metrics>();

  constructor(private readonly root: XmlNode) {
    this.byId = new Map(root.all('style').map((style) => [style.attributes.styleId ?? '', style]));
    const styles = [...this.byId].filter(
      ([id, { attributes }]) => id && (attributes.type ?? 'paragraph') === 'paragraph',
    );
    this.paragraphStyles = styles.map(([id, style]) => ({
      id,
      name: capitalize(nameOf(style).replace(/^toc\b/, 'TOC')),
    }));
    this.defaultId = styles.find(([, { attributes }]) => /^(1|true|on)$/.test(attributes.default ?? ''))?.[0];
  }

  /** As the id or the name of a style of any type. */
  isTaken(word: string): boolean {
    const lower = word.toLowerCase();
    return [...this.byId].some(([id, style]) => id.toLowerCase() === lower || nameOf(style).toLowerCase() === lower);
  }

  /** 1 for a top heading. Only if the style itself sets it. */
  outlineLevelOf(id: string): number | undefined {
    const level = this.byId.get(id)?.first('pPr', 'outlineLvl')?.attributes.val;
    return level === undefined ? undefined : Number(level) + 1;
  }

  metricsOf(id: string): Metrics {
    return getOrCreate(this.metrics, id, () => this.measure(id));
  }

  private measure(id: string): Metrics {
    const chain = new Set<XmlNode>();
    for (let style = this.byId.get(id); style && !chain.has(style);) {
      chain.add(style);
      style = this.byId.get(style.first('basedOn')?.attributes.val ?? '');
    }
    const sources = [...chain, ...(this.root.first('docDefaults')?.children ?? [])];
    const all = (...path: string[]) => sources.flatMap((source) => source.all(...path));
    const inherited = (group: string, name: string, key: string) =>
      all(group, name).find(({ attributes }) => attributes[key] !== undefined)?.attributes;
    const length = (name: string, key: string) => twipsOf(inherited('pPr', name, key)?.[key]) ?? 0;
    const rule = (side: string) => {
      const { sz = 0, space = 0 } = all('pPr', 'pBdr', side).at(0)?.attributes ?? {};
      return 2.5 * Number(sz) + 20 * Number(space);
    };

    const fontSize = twipsOf(inherited('rPr', 'sz', 'val')?.val, 10) ?? 200;
    const font = all('rPr', 'rFonts').find(({ attributes }) => attributes.ascii ?? attributes.asciiTheme);
    const single = fontSize * leadingOf(font?.attributes.ascii);
    const { line: written, lineRule = 'auto' } = inherited('pPr', 'spacing', 'line') ?? {};
    const line = twipsOf(written) ?? 240;
    return {
      fontSize,
      line: lineRule === 'auto' ? (single * line) / 240 : lineRule === 'exact' ? line : Math.max(line, single),
      before: length('spacing', 'before') + rule('top'),
      after: length('spacing', 'after') + rule('bottom'),
      indent: Math.max(
        0,
        length('ind', 'left') + length('ind', 'start') + length('ind', 'right') + length('ind', 'end'),
      ),
      spread: (isOn(all('rPr', 'caps').at(0)) ? 1.3 : 1) * (isOn(all('rPr', 'b').at(0)) ? 1.08 : 1),
      breaksPage: isOn(all('pPr', 'pageBreakBefore').at(0)),
    };
  }
}
