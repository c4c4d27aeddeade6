import type { ProjectModel } from './federation';

export const STAMP_LABELS = {
  model: 'Model',
  version: 'Version',
  date: 'Date',
  trade: 'Trade',
  exporter: 'Exporter',
  hash: 'Content hash',
};

/** What tells one delivery from another. Every element carries the stamp of its model. */
export type Stamp = Record<keyof typeof STAMP_LABELS, string>;

export const STAMP_FIELDS = Object.keys(STAMP_LABELS) as (keyof Stamp)[];

/** The date is the day of the export, as the file's header gives it. */
export const stampOf = ({ name, version, trade, model: { source } }: ProjectModel): Stamp => ({
  model: name,
  version,
  date: source.exportedAt.replace(/T.*/, ''),
  trade,
  exporter: source.exporter,
  hash: source.contentHash,
});

/** "7" after "6", "P10" after "P09", and "C" after "B". */
export function nextVersion(version: string): string {
  const [, stem, digits] = /^(.*?)(\d*)$/s.exec(version) ?? [];
  if (digits) return stem + String(Number(digits) + 1).padStart(digits.length, '0');
  return /(^|\W)[a-y]$/i.test(stem)
    ? stem.slice(0, -1) + String.fromCharCode(stem.charCodeAt(stem.length - 1) + 1)
    : `${stem} 2`.trim();
}
