/** What the library's functions share in their options. */
import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { CODE_PAGES, type CodePage } from '../core/base/code-pages';
import { byCause, type Omission } from '../core/base/omissions';
import { counted } from '../core/base/text';
import { BCF_VERSIONS, type BcfVersion } from '../core/exchange/bcf/write-viewpoint';

export interface CommonOptions {
  /** Threads to use. By default one for each core, and 8 at most. */
  workers?: number;
  /** For models whose text is not Unicode. By default it is guessed. */
  codePage?: CodePage;
  /** Hears what the command writes to standard error: warnings, progress and a summary. */
  onMessage?: (line: string) => void;
}

export interface BcfOutput {
  /** Writes the findings as topics to this path. */
  bcf?: string;
  /** 2.1 by default. */
  bcfVersion?: BcfVersion;
  /** Of the topics; Plenum by default. Some tools want an e-mail address. */
  author?: string;
}

export type Tell = (line: string) => void;

export function tellOmissions(omissions: Omission[], tell: Tell): void {
  for (const [why, whats] of byCause(omissions)) tell(`${why} ${counted(whats.length, 'case')}: ${whats.join('; ')}`);
}

export const DEFAULT_WORKERS = Math.min(8, availableParallelism());
export const MOST_WORKERS = 64;

export const path = z.string('must be the path of a file');
export const millimetres = z.number('must be a number of millimetres').min(0, 'cannot be negative');
export const bcfVersion = z.enum(BCF_VERSIONS).default('2.1');
export const author = z.string().trim().min(1, 'cannot be blank').optional();

/** A misspelt option is refused, since it would otherwise pass for its default. */
export const optionsSchema = <Fields extends z.ZodRawShape>(fields: Fields) =>
  z.strictObject({
    ...fields,
    workers: z.int().min(1).max(MOST_WORKERS).default(DEFAULT_WORKERS),
    codePage: z.enum(CODE_PAGES).optional(),
    onMessage: z.custom<Tell>((value) => typeof value === 'function', 'must be a function').default(() => () => {}),
  });
