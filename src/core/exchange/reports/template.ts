import { fileError } from '../../base/errors';
import { isZip } from '../../base/files/zip';
import { compareText } from '../../base/text';
import { COLORS } from '../../findings/report';
import { folderOf, OfficePackage, ROOT, wordType } from './office-package';
import { readPageSetup, type PageSetup } from './page-setup';
import { OWN_STYLE, PART_LABELS, REPORT_PARTS, type ReportPart, type StyleChoice } from './parts';
import { StyleSheet, type ParagraphStyle } from './style-sheet';
import { declared, descendants, val, w } from './wordml';

export interface TemplateFile {
  name: string;
  bytes: Uint8Array;
}

export interface TemplateInfo {
  /** Its paragraph styles, by name. */
  styles: ParagraphStyle[];
  proposed: Record<ReportPart, string>;
  /** What it holds that a report will not. */
  warnings: string[];
}

/** Opened for one report, which is written into it. */
export interface Template extends TemplateInfo {
  office: OfficePackage;
  mainPath: string;
  stylesPath: string;
  sheet: StyleSheet;
  page: PageSetup;
}

const SAVE_AGAIN = 'In Word, choose Save As and the type Word Document (.docx) or Word Template (.dotx).';

async function openPackage({ name, bytes }: TemplateFile): Promise<OfficePackage> {
  if (isZip(bytes)) return OfficePackage.open(name, bytes);
  // The old binary format and an encrypted .docx share one container.
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf)
    throw fileError(
      name,
      `this is an old Office file such as a .doc, or it has a password. ${SAVE_AGAIN} Set no password.`,
    );
  throw fileError(name, `${bytes.length ? 'this is not a .docx or .dotx file' : 'the file is empty'}. ${SAVE_AGAIN}`);
}

/** A4 in Arial, with no header or footer on the cover. */
function defaultPackage(): OfficePackage {
  const office = new OfficePackage('The built-in template');
  const add = (source: string, link: string, kind: string, root: string, ...children: ReturnType<typeof w>[]) => {
    office.set(`word/${root}.xml`, wordType(kind), declared(w(root, {}, children)));
    office.link(source, link, `word/${root}.xml`);
  };
  const font = [w('rFonts', { ascii: 'Arial', hAnsi: 'Arial', cs: 'Arial' }), val('color', COLORS.text), val('sz', 20)];
  const mode = { name: 'compatibilityMode', uri: 'http://schemas.microsoft.com/office/word', val: 15 };
  add(ROOT, 'officeDocument', 'document.main', 'document', w('body', {}, w('sectPr', {}, w('titlePg'))));
  add('word/document.xml', 'settings', 'settings', 'settings', w('compat', {}, w('compatSetting', mode)));
  add(
    ...(['word/document.xml', 'styles', 'styles', 'styles'] as const),
    w('docDefaults', {}, w('rPrDefault', {}, w('rPr', {}, font)), w('pPrDefault', {}, w('pPr', {}, w('widowControl')))),
    w('style', { type: 'paragraph', default: 1, styleId: 'Normal' }, val('name', 'Normal'), w('qFormat')),
  );
  return office;
}

/** Word stores built-in names in English in every language. Other programs may store the translation. */
const USUAL_NAMES: Record<ReportPart, RegExp> = {
  title: /^(title|titel|titre|t[ií]tulo|titolo|tittel)$/i,
  subtitle: /^(subtitle|untertitel|ondertitel|sous-titre|subtítulo|sottotitolo|undertitt?el)$/i,
  heading1: /^heading 1$/i,
  heading2: /^heading 2$/i,
  heading3: /^heading 3$/i,
  body: /^body text$/i,
  label: /^table head(ing|er)$/i,
  cell: /^table (text|contents|body)$/i,
  caption: /^caption$/i,
  byline: /^comment byline$/i,
  comment: /^comment body$/i,
  contentsHeading: /^(toc|contents) heading$/i,
  contents1: /^(toc|contents) 1$/i,
  contents2: /^(toc|contents) 2$/i,
};

function propose(sheet: StyleSheet, part: ReportPart): string {
  const styles = sheet.paragraphStyles;
  const level = ['heading1', 'heading2', 'heading3'].indexOf(part) + 1;
  const style =
    styles.find(({ name }) => USUAL_NAMES[part].test(name)) ??
    styles.find(({ id }) => level > 0 && sheet.outlineLevelOf(id) === level);
  return style?.id ?? OWN_STYLE;
}

/** With no file, the built-in one. */
export async function openTemplate(file?: TemplateFile): Promise<Template> {
  const office = file ? await openPackage(file) : defaultPackage();
  const refuse = (cause: string) => fileError(office.name, `${cause}. ${SAVE_AGAIN}`);
  const mainPath = office.find(ROOT, 'officeDocument');
  const type = mainPath ? office.part(mainPath).type : '';
  if (/ms-word.*macroEnabled/i.test(type)) throw refuse('this Word file is of the kind that holds macros');
  if (!mainPath || !type.includes('wordprocessingml')) throw refuse('this is not a .docx or .dotx file');
  const main = office.xml(mainPath);
  if (Object.values(main.attributes).includes('http://purl.oclc.org/ooxml/wordprocessingml/main'))
    throw refuse('this is a Strict Open XML document');

  let stylesPath = office.find(mainPath, 'styles');
  if (!stylesPath) {
    stylesPath = office.unusedPath(`${folderOf(mainPath)}styles`, 'xml');
    office.set(stylesPath, wordType('styles'), declared(w('styles')));
    office.link(mainPath, 'styles', stylesPath);
  }
  const sheet = new StyleSheet(office.xml(stylesPath));
  const hasContent = ['t', 'drawing', 'pict'].some((name) => descendants(main, name).length > 0);
  return {
    ...{ office, mainPath, stylesPath, sheet },
    page: readPageSetup(office.name, main),
    styles: sheet.paragraphStyles.toSorted((p, q) => compareText(p.name, q.name)),
    proposed: Object.fromEntries(REPORT_PARTS.map((part) => [part, propose(sheet, part)])) as Template['proposed'],
    warnings: hasContent
      ? ["The report replaces the text and pictures on the template's pages. Its header and footer are kept."]
      : [],
  };
}

export async function readTemplate(name: string, bytes: Uint8Array): Promise<TemplateInfo> {
  const { styles, proposed, warnings } = await openTemplate({ name, bytes });
  return { styles, proposed, warnings };
}

/** The id of each part's style, or `OWN_STYLE`. */
export function chooseStyles({ office, styles, proposed }: Template, choice: StyleChoice): Record<ReportPart, string> {
  const chosen = { ...proposed };
  for (const part of REPORT_PARTS) {
    const wanted = choice[part];
    if (wanted === undefined) continue;
    const style =
      styles.find(({ id }) => id === wanted) ?? styles.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    if (!style && wanted !== OWN_STYLE) {
      const names = styles.map(({ name }) => name).join(', ') || 'none';
      throw fileError(
        office.name,
        `it has no paragraph style "${wanted}" for "${PART_LABELS[part]}". It has: ${names}.`,
      );
    }
    chosen[part] = style?.id ?? OWN_STYLE;
  }
  return chosen;
}
