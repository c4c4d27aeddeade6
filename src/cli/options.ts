import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option } from 'commander';
import { parseLength } from '../core/units';

/** The exit status of a check that found failures or new clashes. */
export const FOUND_SOMETHING = 1;

export function millimetres(text: string): number {
  const metres = parseLength(text, 0.001);
  if (metres === undefined || metres < 0) throw new InvalidArgumentError('Give a length in millimetres, 0 or more.');
  return +(metres * 1000).toPrecision(12);
}

export const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && +text >= least && +text <= most) return +text;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };

export const workersOption = (): Option =>
  new Option('--workers <n>', 'threads to use')
    .argParser(wholeNumber(1, 64))
    .default(Math.min(8, availableParallelism()));
