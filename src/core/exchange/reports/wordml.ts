/** The small change of WordprocessingML. Lengths are twips, 20 to the point. Word insists on the order of elements. */
import { element, writeXml, type XmlContent, type XmlElement } from '../../base/files/xml';
import type { XmlNode } from '../../base/files/xml-reader';
import { decodeText } from '../../base/text';
import { linesOf } from '../../findings/report';

export const SCHEMAS = 'http://schemas.openxmlformats.org';
const WORD_NAMESPACE = `${SCHEMAS}/wordprocessingml/2006/main`;
export const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
export const EMU_PER_TWIP = 635;

type Attributes = XmlElement['attributes'];

/** The element, and each attribute that has no prefix, is in Word's namespace. */
export const w = (name: string, attributes: Attributes = {}, ...children: XmlContent[]): XmlElement =>
  element(
    `w:${name}`,
    Object.fromEntries(Object.entries(attributes).map(([key, value]) => [key.includes(':') ? key : `w:${key}`, value])),
    children,
  );

export const val = (name: string, value: string | number): XmlElement => w(name, { val: value });

/** Able to stand as a root, or in a file that has another prefix for the namespace. */
export const declared = (root: XmlElement): XmlElement => ({
  ...root,
  attributes: { 'xmlns:w': WORD_NAMESPACE, ...root.attributes },
});

export const run = (text: string, ...properties: XmlElement[]): XmlElement =>
  w(
    'r',
    {},
    properties.length > 0 && w('rPr', {}, properties),
    linesOf(text).map((line, i) => [
      i > 0 && w('br'),
      line
        .split('\t')
        .map((piece, j) => [j > 0 && w('tab'), piece !== '' && w('t', { 'xml:space': 'preserve' }, piece)]),
    ]),
  );

const fieldMark = (fldCharType: string): XmlElement => w('r', {}, w('fldChar', { fldCharType }));

export const fieldStart = (instruction: string): XmlContent => [
  fieldMark('begin'),
  w('r', {}, w('instrText', { 'xml:space': 'preserve' }, ` ${instruction} `)),
  fieldMark('separate'),
];

export const FIELD_END = fieldMark('end');

/** `result` is shown until the field is next updated. */
export const field = (instruction: string, result: string): XmlContent => [
  fieldStart(instruction),
  run(result),
  FIELD_END,
];

export const border = (side: string, color: string, eighths = 4, space = 0): XmlElement =>
  w(side, { val: 'single', sz: eighths, space, color });

const TWIPS: Record<string, number | undefined> = {
  mm: 1440 / 25.4,
  cm: 1440 / 2.54,
  in: 1440,
  pt: 20,
  pc: 240,
  pi: 240,
};

/** A length with no unit is in `unit` twips. */
export function twipsOf(text: string | undefined, unit = 1): number | undefined {
  const [, number, suffix] = /^(-?[\d.]+)([a-z]*)$/.exec(text ?? '') ?? [];
  return number ? Math.round(Number(number) * (TWIPS[suffix] ?? unit)) : undefined;
}

export const isOn = (node: XmlNode | undefined): boolean =>
  node !== undefined && !/^(0|false|off)$/.test(node.attributes.val ?? '');

export const descendants = (node: XmlNode, name: string): XmlNode[] =>
  node.children.flatMap((child) => (child.name === name ? [child] : descendants(child, name)));

/** As text to be written again, which is always in UTF-8. */
export const sourceOf = (bytes: Uint8Array): string =>
  decodeText(bytes).replace(/^(<\?xml[^>]*encoding=["'])[\w-]+/, '$1UTF-8');

/** Adds to the end of a file's root. The rest stays as written, since reading it would lose its prefixes. */
export function appendToRoot(bytes: Uint8Array, children: XmlElement[]): string {
  const added = children.map((child) => writeXml(declared(child)).replace(/^<\?.*\n/, '')).join('');
  const source = sourceOf(bytes).replace(/<([\w:.-]+)([^<>]*)\/>\s*$/, '<$1$2></$1>');
  const end = source.lastIndexOf('</');
  return source.slice(0, end) + added + source.slice(end);
}
