import { InvalidArgumentError, Option } from 'commander';
import { CODE_PAGES } from '../core/base/code-pages';
import { parseLength } from '../core/base/units';
import { BCF_VERSIONS } from '../core/exchange/bcf/write-viewpoint';
import { DEFAULT_WORKERS, MOST_WORKERS } from '../library/options';

/** The exit status of a check that found failures or new clashes. */
export const FOUND_SOMETHING = 1;
/** A fault in Plenum itself, kept apart from 1, which means that a check found something. */
export const INTERNAL_ERROR = 70;

interface Tested {
  modelsMeet: boolean;
  clashes: { status: string }[];
  untested?: string[];
}

/** With no two models meeting, or something not looked at, finding nothing new would say nothing. */
export function failIfNew({ modelsMeet, clashes, untested = [] }: Tested): void {
  if (!modelsMeet || untested.length > 0 || clashes.some(({ status }) => status === 'new'))
    process.exitCode = FOUND_SOMETHING;
}

export function millimetres(text: string): number {
  const length = parseLength(text, 0.001);
  if (length === undefined || length < 0) throw new InvalidArgumentError('Give a length in millimetres, 0 or more.');
  return +(length * 1000).toPrecision(12);
}

export const millimetresFrom =
  (least: number) =>
  (text: string): number => {
    if ((parseLength(text, 0.001) ?? -1) >= least / 1000) return millimetres(text);
    throw new InvalidArgumentError(`Give a length in millimetres, ${least} or more.`);
  };

export const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && +text >= least && +text <= most) return +text;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };

export const workersOption = (): Option =>
  new Option('--workers <n>', 'threads to use').argParser(wholeNumber(1, MOST_WORKERS)).default(DEFAULT_WORKERS);

export function metres(text: string): number {
  const length = parseLength(text, 1);
  if (length === undefined) throw new InvalidArgumentError('Give a length in metres.');
  return length;
}

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const bcfVersionOption = (): Option =>
  new Option('--bcf-version <version>', 'of the BCF that is written').choices(BCF_VERSIONS).default('2.1');

export const authorOption = (whose = 'the topics (default: Plenum)'): Option =>
  new Option('--author <name>', `the author of ${whose}; some tools want an e-mail address`);

export const MODELS = '.ifc or .ifczip files, folders of them, or patterns such as *.ifc';

export const codePageOption = (): Option =>
  new Option('--code-page <name>', 'of models and archives whose text is not Unicode (default: guessed)').choices(
    CODE_PAGES,
  );
