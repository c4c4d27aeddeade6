import { SaxesParser } from 'saxes';
import { fileError, isInputError, messageOf } from './errors';
import { checkSize, LIMITS } from './limits';
import { decodeText, detectEncoding } from './text';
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

const withoutPrefix = (name: string): string => name.replace(/.*:/, '');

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

const FORBIDDEN_REFERENCE = /&#(0*([0-8]|1[124-9]|2\d|3[01])|x0*([0-8bcef]|1[\da-f]));/gi;

/** The root element. Control characters, which XML forbids but real files hold, become U+FFFD. No DTD is read. */
export function readXml(name: string, bytes: Uint8Array): XmlNode {
  checkSize(name, bytes.length, LIMITS.textBytes);
  const text = withoutForbidden(decode(bytes)).replace(FORBIDDEN_REFERENCE, '\uFFFD').trimStart();
  if (text === '') throw fileError(name, 'the file is empty.');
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
    throw fileError(
      name,
      `this is not well-formed XML (${messageOf(error)
        .replace(/^(\d+):\d+:/, 'line $1:')
        .replace(/\.$/, '')}).`,
    );
  }
  return open[0].children[0];
}
