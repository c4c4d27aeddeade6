/** One Yjs update as a file: a line with the version and a checksum of the rest, a line of JSON, and the update. */
import { z } from 'zod';
import { concatenate } from '../../base/collections';
import { hashWords } from '../../base/hash';

/** Raise it with the project's version, or when cells come to mean something else. */
export const FOLDER_VERSION = 1;

const headerSchema = z.object({
  /** Milliseconds since 1970, by the writer's clock. */
  at: z.number(),
  /** Whether it has all that its writer knew. */
  isWhole: z.boolean(),
  /** For each writer so far: Yjs's clock up to which it builds on that one's changes, and up to which it brings them. */
  spans: z.array(z.tuple([z.number(), z.number(), z.number()])),
});

export type Header = z.infer<typeof headerSchema>;

export function writeUpdateFile(header: Header, update: Uint8Array): Blob {
  const line = new TextEncoder().encode(`${JSON.stringify(header)}\n`);
  const [rest] = concatenate([line, update], (part) => part, Uint8Array);
  return new Blob([`plenum-update ${FOLDER_VERSION} ${hashWords(rest)}\n`, rest]);
}

/** What could be read of it. It has no update unless it is whole, and of this version. */
export function readUpdateFile(bytes: Uint8Array): { version?: number; header?: Header; update?: Uint8Array } {
  const second = bytes.indexOf(10) + 1;
  const third = bytes.indexOf(10, second) + 1;
  const textOf = (from: number, to: number) => new TextDecoder().decode(bytes.subarray(from, to));
  const [, version, checksum] = /^plenum-update (\d+)\s(\w*)/.exec(textOf(0, 80)) ?? [];
  if (Number(version) !== FOLDER_VERSION) return { version: Number(version) || undefined };
  try {
    const header = headerSchema.parse(JSON.parse(textOf(second, third)));
    return { header, update: checksum === hashWords(bytes.subarray(second)) ? bytes.subarray(third) : undefined };
  } catch {
    return {};
  }
}
