/** A report as plain data, which can cross to a worker. All text is plain, and may hold line breaks. */
import { addUp } from '../base/collections';
import { formatDay } from '../base/dates';
import { InputError } from '../base/errors';
import { imageInfoOf, type ImageInfo } from '../base/files/image';
import { listed } from '../base/text';
import type { UnitSystem } from '../base/units';
import type { Color } from '../geometry/color';
import { describeAlignment } from '../model/federation/alignment';
import type { Member } from '../model/federation/federation';
import { stampOf, type Stamp } from '../model/federation/stamp';

export interface Report {
  title: string;
  project: string;
  author: string;
  /** As it is shown: "18 Dec 2026". */
  date: string;
  /** On the cover, under the title. */
  facts: Fact[];
  /** On the first page, under the facts. */
  cover: Block[];
  blocks: Block[];
}

export interface Fact {
  label: string;
  value: string;
}

interface Column {
  label: string;
  numeric?: boolean;
}

/** Levels 1 and 2 are listed in the contents. Each begins a section, which stays on one page if it can. */
export type Heading = { kind: 'heading'; level: 1 | 2 | 3; text: string };
/** Each row has a cell for each column. */
export type Table = { kind: 'table'; columns: Column[]; rows: string[][] };
/** PNG or JPEG. */
export type Picture = { kind: 'picture'; bytes: Uint8Array; caption: string };
/** One picture, with one or two small ones beside it. They share one caption. */
export type Plate = { kind: 'plate'; main: Picture; beside: Picture[] };

export type Block =
  | Heading
  | Table
  | Picture
  | Plate
  | { kind: 'legend'; entries: { color: Color; label: string }[] }
  | { kind: 'paragraph'; text: string }
  | { kind: 'facts'; facts: Fact[] }
  | { kind: 'comment'; author: string; details: string; text: string }
  | { kind: 'contents'; title: string }
  | { kind: 'pageBreak' };

export const isListed = (block: Block): block is Heading => block.kind === 'heading' && block.level < 3;

export const linesOf = (text: string): string[] => text.split(/\r\n|[\n\r\u0085\u2028\u2029]/);

export const joinDetails = (...details: string[]): string => details.filter(Boolean).join(' · ');

export function pictureInfo({ bytes, caption }: Picture): ImageInfo {
  const info = imageInfoOf(bytes);
  if (!info) throw new InputError(`The picture "${caption}" is neither a PNG nor a JPEG.`);
  return info;
}

/** Label, value, label, value: `across` facts to a row, with the last row filled up. */
export function factRows(facts: Fact[], across: number): string[][] {
  const rows: string[][] = [];
  for (let at = 0; at < facts.length; at += across) {
    const cells = facts.slice(at, at + across).flatMap(({ label, value }) => [label, value]);
    rows.push(cells.concat(Array<string>(2 * across - cells.length).fill('')));
  }
  return rows;
}

/**
 * Each column's share of the width. Long text gets less than its due, since it can wrap. Numbers get a fixed share, so
 * that they line up from one table to the next.
 */
export function columnShares({ columns, rows }: Table): number[] {
  const weights = columns.map(({ label, numeric }, column) => {
    if (numeric) return 0;
    const longest = rows.reduce((most, row) => Math.max(most, row[column].length), label.length);
    return 3 + Math.min(longest, Math.sqrt(12 * longest), 30);
  });
  const total = addUp(weights);
  const fixed = total ? Math.min(0.13, 1 / columns.length) : 1 / columns.length;
  const rest = 1 - fixed * columns.filter(({ numeric }) => numeric).length;
  return weights.map((weight) => (weight ? (rest * weight) / total : fixed));
}

/** Hex digits, shared by the Word file and the print view. */
export const COLORS = { accent: '1F3A5F', text: '1F2329', muted: '5B6470', rule: 'D0D5DC', shade: 'EEF1F5' };

export const factsOf = (values: Record<string, string>): Fact[] =>
  Object.entries(values).flatMap(([label, value]) => (value.trim() ? [{ label, value }] : []));

export const captionOfPlate = ({ main, beside }: Plate): string =>
  [main.caption && `${main.caption}.`, `Beside it: ${listed(beside.map(({ caption }) => caption))}.`]
    .filter(Boolean)
    .join(' ');

/** What a report says of a model. */
export type ModelListing = Partial<Pick<Stamp, 'version' | 'date' | 'hash'>> & {
  model: string;
  company?: string;
  alignment?: string;
};

export const listingOf = (member: Member, units: UnitSystem): ModelListing => ({
  ...stampOf(member),
  company: member.company,
  alignment: member.alignment && describeAlignment(member.alignment, units),
});

const MODEL_COLUMNS = {
  model: 'Model',
  company: 'Company',
  version: 'Version',
  date: 'Exported',
  hash: 'Content hash',
};

/** Which deliveries the report is about, one line each. */
export function modelAppendix(models: ModelListing[]): Block[] {
  if (models.length === 0) return [];
  const fields = (Object.keys(MODEL_COLUMNS) as (keyof typeof MODEL_COLUMNS)[]).filter((field) =>
    models.some((model) => model[field]),
  );
  return [
    { kind: 'heading', level: 1, text: 'Appendix: models' },
    {
      kind: 'table',
      columns: fields.map((field) => ({ label: MODEL_COLUMNS[field] })),
      rows: models.map((model) =>
        fields.map((field) => (field === 'date' ? formatDay(model.date ?? '') : (model[field] ?? ''))),
      ),
    },
  ];
}

/** Whoever opens the files as they were delivered will see these models elsewhere. */
export function alignmentBlocks(models: ModelListing[]): Block[] {
  const rows = models.flatMap(({ model, alignment }) => (alignment ? [[model, alignment]] : []));
  if (rows.length === 0) return [];
  return [
    { kind: 'heading', level: 3, text: 'Models that were aligned before checking' },
    { kind: 'table', columns: [{ label: 'Model' }, { label: 'From where its file puts it' }], rows },
  ];
}
