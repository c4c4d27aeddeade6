import { getOrCreate } from '../../base/collections';
import { lightened } from '../../base/files/light-png';
import { element, textElement } from '../../base/files/xml';
import { joinDetails, pictureInfo, type Picture, type Report } from '../../findings/report';
import { folderOf, kindOf, ROOT, wordType } from './office-package';
import { completeStyles } from './own-styles';
import { numberPages, textAreaHeight } from './page-bands';
import { sectionProperties } from './page-setup';
import type { StyleChoice } from './parts';
import { StyleSheet } from './style-sheet';
import { chooseStyles, openTemplate, type Template, type TemplateFile } from './template';
import { WordBody } from './word-body';
import { DRAWING_NAMESPACES } from './word-picture';
import { appendToRoot, declared, descendants, RELATIONSHIPS, SCHEMAS, sourceOf, w } from './wordml';

export interface DocxOptions {
  template?: TemplateFile;
  styles?: StyleChoice;
  /** From 0 to 1, once for each hundredth at most. */
  onProgress?: (share: number) => void;
}

/** The links that serve a whole document. Any other belongs to something on its pages. */
const KEPT_LINKS =
  /^(styles|stylesWithEffects|settings|webSettings|theme|fontTable|numbering|customXml|(foot|end)notes)$/;
/** Each makes Word prompt, look for another file, or lock the report against editing. */
const UNWANTED_SETTINGS =
  /<((?:\w+:)?(?:updateFields|attachedTemplate|mailMerge|documentProtection|writeProtection))\b(?:[^>]*\/>|.*?<\/\1>)/gs;
/** Notes that have a type are the separator lines, which the settings refer to. */
const NOTES = /<((?:\w+:)?(?:foot|end)note)\s(?![^>]*type=)(?:[^>]*\/>|.*?<\/\1>)/gs;

/** A template is often an old report, whose pictures, notes and comments must not travel on unseen. */
function clearContent({ office, mainPath, page }: Template): void {
  const borders = page.section ? descendants(page.section, 'pgBorders').flatMap(({ children }) => children) : [];
  const used = [
    ...page.bands.header.values(),
    ...page.bands.footer.values(),
    ...borders.map(({ attributes }) => attributes.id),
  ];
  office.keepLinks(mainPath, (link) => used.includes(link.id) || KEPT_LINKS.test(kindOf(link)));
  office.keepLinks(ROOT, (link) => /^(officeDocument|custom-properties|classificationlabels)$/.test(kindOf(link)));
  for (const [kind, unwanted] of Object.entries({ settings: UNWANTED_SETTINGS, footnotes: NOTES, endnotes: NOTES })) {
    const path = office.find(mainPath, kind);
    if (!path) continue;
    office.edit(path, (bytes) => sourceOf(bytes).replace(unwanted, ''));
    const source = sourceOf(office.part(path).bytes);
    office.keepLinks(path, ({ id }) => source.includes(`"${id}"`));
  }
}

function describe({ office }: Template, { title, project, author }: Report): void {
  const namespaces = {
    'xmlns:cp': `${SCHEMAS}/package/2006/metadata/core-properties`,
    'xmlns:dc': 'http://purl.org/dc/elements/1.1/',
  };
  const values = [
    textElement('dc:title', title),
    textElement('dc:subject', project),
    textElement('dc:creator', author),
  ];
  const path = 'docProps/core.xml';
  office.set(
    path,
    'application/vnd.openxmlformats-package.core-properties+xml',
    element('cp:coreProperties', namespaces, values),
  );
  office.link(ROOT, `${SCHEMAS}/package/2006/relationships/metadata/core-properties`, path);
}

/** The default report takes the same path as any other, with a built-in template. */
export async function writeDocx(report: Report, options: DocxOptions = {}): Promise<Uint8Array> {
  let told = -1;
  const progress = (share: number) => {
    const percent = Math.floor(100 * share);
    if (percent > told) options.onProgress?.((told = percent) / 100);
  };
  const template = await openTemplate(options.template);
  const { office, mainPath, stylesPath, page } = template;
  const { ids, added } = completeStyles(template.sheet, chooseStyles(template, options.styles ?? {}), page.textWidth);
  office.edit(stylesPath, (bytes) => appendToRoot(bytes, added));
  const sheet = new StyleSheet(office.xml(stylesPath));
  clearContent(template);
  describe(template, report);
  numberPages(template, ids.footer, joinDetails(report.project, report.title, report.date));

  const links = new Map<Uint8Array, string>();
  const addPicture = (picture: Picture) =>
    getOrCreate(links, picture.bytes, () => {
      const { format } = pictureInfo(picture);
      const path = office.unusedPath(`${folderOf(mainPath)}media/picture`, format);
      office.set(path, format === 'png' ? 'image/png' : 'image/jpeg', lightened(picture.bytes));
      return office.link(mainPath, 'image', path);
    });
  const body = new WordBody(report, { ids, sheet, page, height: textAreaHeight(template, sheet), addPicture });
  const content = w(
    'body',
    {},
    body.write((share) => progress(0.2 * share)),
    sectionProperties(page),
  );
  const root = w('document', { 'xmlns:r': RELATIONSHIPS, ...DRAWING_NAMESPACES }, content);
  office.set(mainPath, wordType('document.main'), declared(root));
  const bytes = await office.write((share) => progress(0.4 + 0.6 * share));
  progress(1);
  return bytes;
}
