/** The simple values of BCF, as tools really write them. */
import type { XmlNode } from '../../base/files/xml-reader';
import { guidFor, isGuid } from '../../base/guid';
import { parseNumber } from '../../base/units';
import type { Vec3 } from '../../geometry/vector';

/** A GUID that is absent or malformed is replaced by one that is the same on every reading. */
export function readGuid(text: string | undefined, fallbackSeed: string): string {
  const plain = (text ?? '')
    .trim()
    .toLowerCase()
    .replace(/^\{|\}$/g, '');
  return isGuid(plain) ? plain : guidFor(plain || fallbackSeed);
}

const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?)?\s*(?:Z|([+-])(\d\d):?(\d\d)?)?$/i;

/** Keeps the written offset, so that the calendar day stays. No zone is UTC. Empty if it is no date. */
export function readDate(text: string): string {
  const [, day, time = '00:00', seconds = ':00', sign, hours, minutes = '00'] = DATE.exec(text) ?? [];
  const date = `${day}T${time}${seconds}${sign ? `${sign}${hours}:${minutes}` : 'Z'}`;
  const isReal =
    day &&
    !Number.isNaN(Date.parse(date)) &&
    new Date(day).toISOString().startsWith(day) &&
    60 * Number(hours ?? 0) + Number(minutes) <= 14 * 60;
  return isReal && !day.startsWith('0000') ? date : '';
}

export const readFlag = (text: string | undefined, byDefault: boolean): boolean =>
  text === undefined || text.trim() === '' ? byDefault : /^(true|1)$/i.test(text.trim());

/** Characters. No real number is longer, and longer text is slow to refuse. */
const LONGEST_NUMBER = 400;

export const readNumber = (text: string): number | undefined =>
  text.length > LONGEST_NUMBER ? undefined : parseNumber(text);

export function readVector(node: XmlNode | undefined): Vec3 | undefined {
  const [x, y, z] = ['X', 'Y', 'Z'].map((axis) => readNumber(node?.textOf(axis) ?? ''));
  return x === undefined || y === undefined || z === undefined ? undefined : [x, y, z];
}

/** Some tools give every comment or viewpoint one GUID. Repeats get others, the same on every reading. */
export function withDistinctGuids<Item extends { guid: string }>(items: Item[]): Item[] {
  const counts = new Map<string, number>();
  return items.map((item) => {
    const count = counts.get(item.guid) ?? 0;
    counts.set(item.guid, count + 1);
    return count ? { ...item, guid: guidFor(`${item.guid} ${count}`) } : item;
  });
}

/** Undefined unless it fits XML Schema's int. */
export const readInteger = (text: string): number | undefined =>
  /^[+-]?\d{1,9}$/.test(text) ? Number(text) : undefined;

/** 2.1 spells the attribute isExternal, and 3.0 IsExternal. */
export const isExternal = ({ attributes }: XmlNode, byDefault: boolean): boolean =>
  readFlag(attributes.isExternal ?? attributes.IsExternal, byDefault);
