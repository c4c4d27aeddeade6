/** The simple values of BCF, as tools really write them. */
import type { Vec3 } from '../geometry/vector';
import { guidFor, isGuid } from '../guid';
import { parseNumber } from '../units';
import type { XmlNode } from '../xml-reader';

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
    day && !Number.isNaN(Date.parse(date)) && new Date(day).toISOString().startsWith(day) && Number(hours ?? 0) <= 14;
  return isReal && !day.startsWith('0000') ? date : '';
}

export const readFlag = (text: string | undefined, byDefault: boolean): boolean =>
  text === undefined || text.trim() === '' ? byDefault : /^(true|1)$/i.test(text.trim());

export function readVector(node: XmlNode | undefined): Vec3 | undefined {
  const [x, y, z] = ['X', 'Y', 'Z'].map((axis) => parseNumber(node?.textOf(axis) ?? ''));
  return x === undefined || y === undefined || z === undefined ? undefined : [x, y, z];
}

/** Undefined unless it fits XML Schema's int. */
export const readInteger = (text: string): number | undefined =>
  /^[+-]?\d{1,9}$/.test(text) ? Number(text) : undefined;

/** 2.1 spells the attribute isExternal, and 3.0 IsExternal. */
export const isExternal = ({ attributes }: XmlNode, byDefault: boolean): boolean =>
  readFlag(attributes.isExternal ?? attributes.IsExternal, byDefault);
