/** A template's page. Lengths are twips. */
import { fileError } from '../../base/errors';
import type { XmlElement } from '../../base/files/xml';
import type { XmlNode } from '../../base/files/xml-reader';
import { descendants, isOn, twipsOf, w } from './wordml';

export type Band = 'header' | 'footer';
export type PageType = 'default' | 'first' | 'even';

export interface PageSetup {
  /** The link to each header and footer. */
  bands: Record<Band, Map<string, string>>;
  /** Of one column of text. */
  textWidth: number;
  /** Between the margins. */
  fullWidth: number;
  columns: number;
  width: number;
  height: number;
  /** `header` and `footer` are their distances from the paper's edge. */
  margins: typeof MARGINS;
  firstNumber: number;
  hasTitlePage: boolean;
  /** Lines are rounded up to a multiple of this, as is usual in East Asian templates. */
  linePitch: number;
  section: XmlNode | undefined;
}

const A4 = { w: 11906, h: 16838 };
const MARGINS = { top: 1247, right: 1247, bottom: 1247, left: 1247, header: 624, footer: 624, gutter: 0 };
const LEAST_TEXT = 2000;

/** That of the last section, since a first one is often a cover. Headers and footers carry on from earlier ones. */
export function readPageSetup(name: string, main: XmlNode): PageSetup {
  const sections = descendants(main, 'sectPr');
  const section = sections.at(-1);
  const attributesOf = (child: string) => section?.first(child)?.attributes ?? {};
  const bandsOf = (band: Band) =>
    new Map(
      sections
        .flatMap((each) => each.all(`${band}Reference`))
        .map(({ attributes }) => [attributes.type ?? 'default', attributes.id ?? '']),
    );
  const margins = { ...MARGINS };
  for (const side of Object.keys(margins) as (keyof typeof margins)[])
    margins[side] = twipsOf(attributesOf('pgMar')[side]) ?? margins[side];
  const [width, height] = (['w', 'h'] as const).map((key) => twipsOf(attributesOf('pgSz')[key]) ?? A4[key]);
  const fullWidth = width - margins.left - margins.right - margins.gutter;
  const columns = Math.max(1, Number(attributesOf('cols').num) || 1);
  const textWidth = Math.min(
    Math.floor((fullWidth - (columns - 1) * (twipsOf(attributesOf('cols').space) ?? 720)) / columns),
    ...(section?.all('cols', 'col') ?? []).map(({ attributes }) => twipsOf(attributes.w) ?? Infinity),
  );
  if (!(Math.min(textWidth, height - Math.abs(margins.top) - Math.abs(margins.bottom)) >= LEAST_TEXT))
    throw fileError(name, 'its page leaves less than 35 mm for text. Give it larger paper or smaller margins.');
  const grid = attributesOf('docGrid');
  return {
    bands: { header: bandsOf('header'), footer: bandsOf('footer') },
    ...{ textWidth, fullWidth, columns, width, height, margins, section },
    firstNumber: Number(attributesOf('pgNumType').start ?? 1),
    hasTitlePage: isOn(section?.first('titlePg')),
    linePitch: (grid.type && grid.type !== 'default' && twipsOf(grid.linePitch)) || 1,
  };
}

/** What follows the margins, in the schema's order. */
const COPIED = 'paperSrc pgBorders lnNumType pgNumType cols vAlign titlePg textDirection bidi rtlGutter docGrid';

const copy = ({ name, attributes: { id, ...attributes }, children }: XmlNode): XmlElement =>
  w(name, { ...attributes, 'r:id': id }, children.map(copy));

export function sectionProperties({ bands, width, height, margins, section }: PageSetup): XmlElement {
  return w(
    'sectPr',
    {},
    Object.entries(bands).map(([band, links]) =>
      [...links].map(([type, id]) => w(`${band}Reference`, { type, 'r:id': id })),
    ),
    w('pgSz', { ...section?.first('pgSz')?.attributes, w: width, h: height }),
    w('pgMar', margins),
    COPIED.split(' ').map((name) => section?.all(name).map(copy)),
  );
}
