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

const STATUS_WORDS =
  /^(re-?)?(open|clos|resolv|solv|activ|assign|new$|done|fixed|approv|reject|pending|in ?progress|on ?hold|offen|geschlossen|erledigt|gesloten|opgelost|ouvert|ferm)/i;

/**
 * BCF 1.0's Status is what later versions call the type, and its VerbalStatus is the status. Tekla BIMsight leaves the
 * first unknown and puts a tag, such as a company's name, in the second. That stays a verbal status, and becomes a label.
 */
export function readOldStatus(
  status: string,
  verbalStatus: string,
): { type: string; status: string; verbalStatus: string } {
  if (!/^(error|warning|info|unknown|)$/i.test(status)) return { type: '', status, verbalStatus };
  const type = /^unknown$/i.test(status) ? '' : status;
  return type || STATUS_WORDS.test(verbalStatus)
    ? { type, status: verbalStatus, verbalStatus: '' }
    : { type, status: '', verbalStatus };
}
