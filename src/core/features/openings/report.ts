import { groupBy, sumOf } from '../../base/collections';
import { formatDay } from '../../base/dates';
import { counted, formatCount } from '../../base/text';
import { formatDistance, formatSize, type UnitSystem } from '../../base/units';
import { STATUS_LABELS } from '../../findings/decision';
import { nameOfRef } from '../../findings/grouping';
import {
  alignmentBlocks,
  factsOf,
  joinDetails,
  modelAppendix,
  type Block,
  type ModelListing,
  type Report,
  type Table,
} from '../../findings/report';
import { sizeOfHole } from './hole';
import type { Opening } from './opening';
import { openingJson, type Listing } from './schedule';

/** The requests in one face of a host. */
export interface Face {
  openings: Opening[];
  /** A PNG; none if the host is in no open model. */
  elevation?: Uint8Array;
}

export interface OpeningReportInput extends Listing {
  project: string;
  author: string;
  /** ISO 8601. */
  date: string;
  models: ModelListing[];
  units: UnitSystem;
  faces: Face[];
}

function tableOf(openings: Opening[], input: OpeningReportInput): Table {
  const { units } = input;
  const heightOf = (absolute: number, fromStoreyMm: number | undefined) =>
    (fromStoreyMm === undefined ? '' : `${formatSize(fromStoreyMm / 1000, units)}\n`) + formatDistance(absolute, units);
  return {
    kind: 'table',
    columns: [
      ...['Number', 'Size', 'Grid', 'Trade'].map((label) => ({ label })),
      ...['Depth', 'Bottom', 'Top'].map((label) => ({ label, numeric: true })),
      { label: 'Status' },
    ],
    rows: openings.map((opening) => {
      const row = openingJson(opening, input);
      return [
        ...[row.number, sizeOfHole(opening.hole, units), row.grid ?? '', row.trade],
        formatSize(opening.hole.depth, units),
        heightOf(row.bottom, row.bottomFromStoreyMm),
        heightOf(row.top, row.topFromStoreyMm),
        STATUS_LABELS[row.status],
      ];
    }),
  };
}

function faceBlocks({ openings, elevation }: Face, input: OpeningReportInput): Block[] {
  const [host] = openings[0].elements;
  const name = joinDetails(nameOfRef(host), openingJson(openings[0], input).grid ?? '');
  const remarks = openings.flatMap(({ id, code }) => {
    const texts = [...(input.warnings.get(id) ?? []), input.decisions.get(id)?.note ?? ''].filter(Boolean);
    return texts.length ? `${code}: ${texts.join('; ')}` : [];
  });
  const blocks: Block[] = [{ kind: 'heading', level: 2, text: name }];
  if (elevation) blocks.push({ kind: 'picture', bytes: elevation, caption: `${host.model}, ${host.guid}` });
  blocks.push(tableOf(openings, input));
  if (remarks.length) blocks.push({ kind: 'paragraph', text: remarks.join('\n') });
  return blocks;
}

/** Storey by storey, each host with its elevation and its requests. */
export function openingReport(input: OpeningReportInput): Report {
  const { project, author, date, models, faces } = input;
  const storeys = [
    ...groupBy(
      faces.toSorted((p, q) => p.openings[0].point[2] - q.openings[0].point[2]),
      ({ openings }) => openingJson(openings[0], input).storey ?? 'No storey',
    ),
  ];
  const countOf = (own: Face[]) => sumOf(own, ({ openings }) => openings.length);
  return {
    title: 'Opening requests',
    project,
    author,
    date: formatDay(date),
    facts: factsOf({
      Date: formatDay(date),
      'Prepared by': author,
      Requests: `${formatCount(countOf(faces))} in ${counted(faces.length, 'host')}`,
    }),
    cover: [
      { kind: 'heading', level: 1, text: 'Summary' },
      {
        kind: 'table',
        columns: [{ label: 'Storey' }, { label: 'Hosts', numeric: true }, { label: 'Requests', numeric: true }],
        rows: storeys.map(([name, own]) => [name, formatCount(own.length), formatCount(countOf(own))]),
      },
      { kind: 'paragraph', text: "Bottom and top are given from the storey's level, and under that as elevations." },
      ...alignmentBlocks(models),
      { kind: 'contents', title: 'Contents' },
    ],
    blocks: [
      ...storeys.flatMap(([name, own], index): Block[] => [
        ...(index ? [{ kind: 'pageBreak' } as const] : []),
        { kind: 'heading', level: 1, text: name },
        ...own.flatMap((face) => faceBlocks(face, input)),
      ]),
      ...modelAppendix(models),
    ],
  };
}
