/** Writing XML. Values are always escaped here, so that no caller can put users' text in as markup. */

export interface XmlElement {
  name: string;
  attributes: Record<string, string | number | boolean | undefined>;
  children: XmlContent[];
}

/** Absent values and empty lists write nothing. */
export type XmlContent = XmlElement | string | number | undefined | false | XmlContent[];

export const element = (name: string, attributes: XmlElement['attributes'], ...children: XmlContent[]): XmlElement => ({
  name,
  attributes,
  children,
});

/** An element that holds only text; nothing for an absent or blank value. */
export const textElement = (name: string, value: string | number | undefined): XmlContent =>
  value !== undefined && String(value).trim() !== '' && element(name, {}, value);

/** Nothing if it would be empty. */
export const listElement = (name: string, items: XmlContent[]): XmlContent =>
  flatten(items).length > 0 && element(name, {}, items);

/** XML 1.0 cannot hold these in any form: most control characters, and half of a surrogate pair. */
const FORBIDDEN = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const NAMED: Record<string, string | undefined> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export const withoutForbidden = (text: string): string => text.replace(FORBIDDEN, '\uFFFD');

const escape = (text: string, special: RegExp): string =>
  withoutForbidden(text).replace(special, (character) => NAMED[character] ?? `&#${character.charCodeAt(0)};`);

const flatten = (content: XmlContent): (XmlElement | string | number)[] =>
  Array.isArray(content) ? content.flatMap(flatten) : content === undefined || content === false ? [] : [content];

function write({ name, attributes, children }: XmlElement, indent: string): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : [` ${key}="${escape(String(value), /[&<>"\t\n\r]/g)}"`],
  );
  const content = flatten(children);
  const opening = `${indent}<${name}${written.join('')}`;
  if (content.length === 0) return `${opening}/>\n`;
  const inner = content.map((child) =>
    typeof child === 'object' ? write(child, `${indent}  `) : escape(String(child), /[&<>\r]/g),
  );
  return typeof content[0] === 'object'
    ? `${opening}>\n${inner.join('')}${indent}</${name}>\n`
    : `${opening}>${inner.join('')}</${name}>\n`;
}

export const writeXml = (root: XmlElement): string => `<?xml version="1.0" encoding="UTF-8"?>\n${write(root, '')}`;
