import { encode } from 'fast-png';
import JSZip from 'jszip';

const OPEN = 'http://schemas.openxmlformats.org';
const LINKS = `${OPEN}/officeDocument/2006/relationships`;
const WORD = 'application/vnd.openxmlformats-officedocument.wordprocessingml';

const root = (name, content) =>
  `<?xml version="1.0" encoding="UTF-8"?><w:${name} xmlns:w="${OPEN}/wordprocessingml/2006/main" xmlns:r="${LINKS}">${content}</w:${name}>`;
const links = (...pairs) =>
  `<Relationships xmlns="${OPEN}/package/2006/relationships">${pairs.map(([kind, target], i) => `<Relationship Id="rId${i + 1}" Type="${LINKS}/${kind}" Target="${target}"/>`).join('')}</Relationships>`;
const style = (id, name, paragraph, run) =>
  `<w:style w:type="paragraph" w:styleId="${id}"><w:name w:val="${name}"/><w:basedOn w:val="Standaard"/><w:pPr>${paragraph}</w:pPr><w:rPr>${run}</w:rPr></w:style>`;
const red = (size) => `<w:b/><w:color w:val="A02020"/><w:sz w:val="${size}"/>`;

const LOGO = `<w:drawing><wp:inline xmlns:wp="${OPEN}/drawingml/2006/wordprocessingDrawing"><wp:extent cx="1440000" cy="540000"/><wp:docPr id="1" name="Logo"/>
<a:graphic xmlns:a="${OPEN}/drawingml/2006/main"><a:graphicData uri="${OPEN}/drawingml/2006/picture"><pic:pic xmlns:pic="${OPEN}/drawingml/2006/picture">
<pic:nvPicPr><pic:cNvPr id="1" name="Logo"/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="rId1"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>
<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="1440000" cy="540000"/></a:xfrm><a:prstGeom prst="rect"/></pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing>`;

/**
 * A landscape .dotx from a Dutch Word, with 14,000 twips of text width. Its last section inherits a header with a logo,
 * and a footer with no page number. All that should not reach a report is called "secret".
 */
export function companyTemplate(mainType = `${WORD}.template.main+xml`) {
  const picture = encode({
    width: 8,
    height: 3,
    channels: 3,
    data: Uint8Array.from({ length: 72 }, (_, i) => (i % 3 ? 3 * i : 190)),
  });
  const parts = {
    styles: 'styles',
    settings: 'settings',
    header1: 'header',
    footer1: 'footer',
    footnotes: 'footnotes',
  };
  const page = `<w:pgSz w:w="16838" w:h="11906" w:orient="landscape"/><w:pgMar w:top="1134" w:right="1419" w:bottom="1134" w:left="1419" w:header="567" w:footer="567" w:gutter="0"/>`;
  const files = {
    '[Content_Types].xml': `<Types xmlns="${OPEN}/package/2006/content-types"><Default Extension="png" ContentType="image/png"/>
      <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Override PartName="/word/document.xml" ContentType="${mainType}"/>
      ${Object.entries(parts)
        .map(([name, kind]) => `<Override PartName="/word/${name}.xml" ContentType="${WORD}.${kind}+xml"/>`)
        .join('')}</Types>`,
    '_rels/.rels': links(['officeDocument', '/word/document.xml']),
    'word/_rels/document.xml.rels': links(...Object.entries(parts).map(([name, kind]) => [kind, `${name}.xml`]), [
      'image',
      'media/secret.png',
    ]),
    'word/_rels/header1.xml.rels': links(['image', 'media/logo.png']),
    'word/media/logo.png': picture,
    'word/media/secret.png': picture,
    'word/document.xml': root(
      'document',
      `<w:body><w:p><w:pPr><w:sectPr><w:headerReference w:type="default" r:id="rId3"/><w:footerReference w:type="default" r:id="rId4"/></w:sectPr></w:pPr>
      <w:r><w:t>secret</w:t></w:r></w:p><w:sectPr>${page}</w:sectPr></w:body>`,
    ),
    'word/header1.xml': root('hdr', `<w:p><w:pPr><w:jc w:val="right"/></w:pPr><w:r>${LOGO}</w:r></w:p>`),
    'word/footer1.xml': root('ftr', '<w:p><w:r><w:t>Bouw BV</w:t></w:r></w:p>'),
    'word/settings.xml': root(
      'settings',
      '<w:writeProtection w:recommended="1"/><w:documentProtection w:edit="forms" w:enforcement="1"/><w:updateFields w:val="true"/>',
    ),
    'word/footnotes.xml': root(
      'footnotes',
      '<w:footnote w:type="separator" w:id="0"><w:p/></w:footnote><w:footnote w:id="1"><w:p><w:r><w:t>secret</w:t></w:r></w:p></w:footnote>',
    ),
    'word/styles.xml': root(
      'styles',
      [
        `<w:style w:type="paragraph" w:default="1" w:styleId="Standaard"><w:name w:val="Normal"/><w:rPr><w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman"/><w:sz w:val="22"/></w:rPr></w:style>`,
        `<w:style w:type="character" w:styleId="Caption"><w:name w:val="Caption mark"/></w:style>`,
        style('Titel', 'Title', '', red(56)),
        style('Kop1', 'heading 1', '<w:spacing w:before="240" w:after="120"/><w:outlineLvl w:val="0"/>', red(36)),
        style('Punt', 'Punt', '<w:spacing w:before="200" w:after="80"/><w:outlineLvl w:val="1"/>', red(28)),
        style('Firmatekst', 'Firm text', '', '<w:i/>'),
      ].join(''),
    ),
  };
  const zip = new JSZip();
  for (const [path, content] of Object.entries(files)) zip.file(path, content);
  return zip.generateAsync({ type: 'uint8array' });
}
