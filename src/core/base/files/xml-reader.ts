import { SaxesParser } from 'saxes';
import { fileError, isInputError, messageOf } from '../errors';
import { decodeText, detectEncoding } from '../text';
import { checkSize, LIMITS } from './limits';
import { describeWrongFile, EMPTY_FILE, GET_IT_AGAIN } from './wrong-file';
import { withoutForbidden } from './xml';

/** An element as read. Names have lost their namespace prefixes. */
export class XmlNode {
  readonly children: XmlNode[] = [];
  /** Its own text, as written. */
  text = '';

  constructor(
    readonly name: string,
    readonly attributes: Record<string, string | undefined>,
  ) {}

  /** The descendants at the end of a path of names. */
  all(...path: string[]): XmlNode[] {
    return path.reduce<XmlNode[]>(
      (nodes, name) => nodes.flatMap(({ children }) => children.filter((child) => child.name === name)),
      [this],
    );
  }

  first(...path: string[]): XmlNode | undefined {
    return this.all(...path).at(0);
  }

  /** Trimmed; empty if there is no such element. */
  textOf(...path: string[]): string {
    return this.first(...path)?.text.trim() ?? '';
  }
}

const WANTED = 'the XML that was asked for';

const withoutPrefix = (name: string): string => name.slice(name.lastIndexOf(':') + 1);

/** Bytes that are valid Unicode are taken as that, whatever they declare: files are often saved again without care. */
function decode(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(decodeText(bytes.subarray(0, 200), encoding))?.[1];
  try {
    if (encoding === 'windows-1252' && declared && !/^(utf|iso-8859-1$|windows-1252)/i.test(declared))
      return new TextDecoder(declared).decode(bytes);
  } catch {
    // An encoding with no decoder leaves the guess as the best there is.
  }
  return decodeText(bytes, encoding);
}

const REFERENCE = String.raw`&#(?:\d+|x[\da-fA-F]+);`;
const FIRST_HALF = String.raw`&#(?:x[dD][89abAB][\da-fA-F]{2}|5[56]\d{3});`;
/** Sections of plain text, which are passed over, and characters that are given by number. */
const REFERENCES = new RegExp(String.raw`<!\[CDATA\[[^]*?(?:\]\]>|$)|(?:${FIRST_HALF})?${REFERENCE}`, 'g');

/** Some writers refer to control characters, or to each half of a surrogate pair, and XML allows neither. */
function mendReferences(match: string): string {
  if (match.startsWith('<')) return match;
  const codes = Array.from(match.matchAll(/#(\w+)/g), ([, digits]) => Number(`0${digits}`));
  const text = String.fromCodePoint(...codes.map((code) => (code > 0x10ffff ? 0xfffd : code)));
  return Array.from(withoutForbidden(text), (character) => `&#${character.codePointAt(0)};`).join('');
}

/** The root element. Control characters, which XML forbids but real files hold, become U+FFFD. No DTD is read. */
export function readXml(name: string, bytes: Uint8Array): XmlNode {
  checkSize(name, bytes.length, LIMITS.textBytes);
  const text = withoutForbidden(decode(bytes)).replace(REFERENCES, mendReferences).trimStart();
  if (text === '') throw fileError(name, EMPTY_FILE);
  const open = [new XmlNode('', {})];
  const parser = new SaxesParser();
  parser.on('opentag', (tag) => {
    if (open.length > LIMITS.xmlDepth)
      throw fileError(name, `its XML is nested more than ${LIMITS.xmlDepth} deep, which is the limit.`);
    const attributes = Object.entries(tag.attributes).map(
      ([key, value]) => [key.startsWith('xmlns') ? key : withoutPrefix(key), value] as const,
    );
    const node = new XmlNode(withoutPrefix(tag.name), Object.fromEntries(attributes));
    open[open.length - 1].children.push(node);
    open.push(node);
  });
  parser.on('closetag', () => open.pop());
  for (const event of ['text', 'cdata'] as const) parser.on(event, (part) => (open[open.length - 1].text += part));
  try {
    parser.write(text).close();
  } catch (error) {
    if (isInputError(error)) throw error;
    const cause = messageOf(error)
      .slice(0, 200)
      .replace(/^(\d+):\d+:/, 'line $1:')
      .replace(/\s+/g, ' ')
      .replace(/\.$/, '');
    throw fileError(
      name,
      describeWrongFile(name, bytes, WANTED) ?? `this is not well-formed XML (${cause}). ${GET_IT_AGAIN}`,
    );
  }
  const [root] = open[0].children;
  const wrong = /^(html|ifcXML|iso_10303_28)$/i.test(root.name) && describeWrongFile(name, bytes, WANTED);
  if (wrong) throw fileError(name, wrong);
  return root;
}
