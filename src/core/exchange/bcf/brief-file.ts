/** A topic's brief, as a file in its folder. */
import { checkFormat, parseJsonFile, validate } from '../../base/files/json';
import { briefSchema } from '../topics/schemas';
import type { Brief } from '../topics/topic';

export const BRIEF_FILE = 'plenum.json';

const HEADER = { format: 'plenum-brief', version: 1 };

export const writeBrief = (brief: Brief): string => JSON.stringify({ ...HEADER, ...brief });

export function readBrief(bytes: Uint8Array): Brief {
  const value = parseJsonFile(BRIEF_FILE, bytes);
  checkFormat(BRIEF_FILE, value, HEADER.format, HEADER.version, "a topic's brief");
  return validate(BRIEF_FILE, value, briefSchema);
}
