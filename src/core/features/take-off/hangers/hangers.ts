import { getOrCreate, groupBy, sumOf } from '../../../base/collections';
import { InputError } from '../../../base/errors';
import { hashText } from '../../../base/hash';
import { capitalize, compareText, counted, formatCount } from '../../../base/text';
import { toMillimetres } from '../../../base/units';
import { storeyAt } from '../../../building/places/levels';
import { SORT_NOUNS } from '../../../building/sorts/sorts';
import type { Finding } from '../../../findings/finding';
import { boxOfPoints } from '../../../geometry/box';
import { pointJson } from '../../../geometry/point-json';
import { along, Z_AXIS, type Vec3 } from '../../../geometry/vector';
import { labelOf } from '../../../model/element';
import { elementJson, idOf, refOf } from '../../../model/federation/element-ref';
import { nameOf } from '../../../model/federation/located';
import type { Site } from '../../../model/federation/site';
import { materialOf, piecesOf, viewAcross, type Piece } from '../common/pieces';
import { rod } from '../common/prisms';
import type { Derived, Listing, TakeOff } from '../common/take-off';
import { layOut, type Hanger } from './lay-out';
import { Overhead, ROD_RADIUS } from './overhead';
import { runsOf } from './runs';
import { spanFinder, type FoundSpan, type HangerSettings } from './spans';

/** The sine of the steepest fall, 10°. */
const GENTLE = 0.174;
/** Metres. A shorter run is carried by its neighbours. */
const SHORTEST_RUN = 0.3;

const HANGER_CAVEAT = 'A layout for an engineer to check. It weighs no load, and the adopted code decides the spans.';

export interface Hangers {
  /** `key` is its service's GlobalId, and its number on that. */
  hangers: (Hanger & { key: string })[];
  notes: string[];
}

function describeAssumed(pipes: Piece[]): string {
  const materials = [...groupBy(pipes, ({ thing }) => materialOf(thing))]
    .sort(([, p], [, q]) => q.length - p.length)
    .map(([name, own]) => `${formatCount(own.length)} ${name ? `of "${name}"` : 'with no material'}`);
  return `Steel was assumed for ${counted(pipes.length, 'pipe')}, since no row of the spans names the material: ${materials.join(', ')}.`;
}

export function layHangers(site: Site, settings: HangerSettings): Hangers {
  const pieces = piecesOf(site, ['pipe', 'duct', 'tray']);
  if (pieces.length === 0) throw new InputError('There is no straight pipe, duct or tray to hang.');
  const findSpan = spanFinder(settings);
  const spans = new Map(pieces.map((piece) => [piece, findSpan(piece)]));
  const groups = groupBy(pieces, (piece) =>
    Math.abs(piece.heading[2]) > GENTLE ? 'steep' : spans.get(piece) ? 'level' : 'unlisted',
  );
  const [steep, level, unlisted] = (['steep', 'level', 'unlisted'] as const).map((name) => groups.get(name) ?? []);
  const runs = runsOf(level, [...steep, ...unlisted]);
  const long = runs.filter(({ length }) => length >= SHORTEST_RUN);
  const overhead = new Overhead(site);
  const places = long.flatMap((run) => layOut(run, overhead, (piece) => (spans.get(piece) as FoundSpan).metres));
  const counts = new Map<Piece, { count: number }>();
  const hangers = places
    .filter(({ sighting }) => sighting.is !== 'embedded')
    .map(({ piece, point, at, sighting }) => {
      const { guid, repeat = 0 } = refOf(piece.thing);
      return {
        piece,
        point,
        at,
        sighting,
        key: `${guid}/${repeat}/${++getOrCreate(counts, piece, () => ({ count: 0 })).count}`,
      };
    });
  const without = [
    [steep.length, 'piece', 'steeper than 10°'],
    [runs.length - long.length, 'run', 'shorter than 300 mm'],
    [places.length - hangers.length, 'place', 'inside a wall or slab'],
    [unlisted.length, 'piece', 'with no span in the table'],
  ] as const;
  const bare = without.flatMap(([count, noun, why]) => (count ? `${counted(count, noun)} ${why}` : []));
  const assumed = long
    .flatMap(({ stretches }) => stretches.map(({ piece }) => piece))
    .filter((piece) => spans.get(piece)?.isAssumed);
  return {
    hangers,
    notes: [
      HANGER_CAVEAT,
      ...(assumed.length ? [describeAssumed(assumed)] : []),
      ...(bare.length ? [`Without a hanger: ${bare.join(', ')}.`] : []),
    ],
  };
}

const PROBLEMS = { open: 'nothing above', blocked: 'no free place', free: undefined, embedded: undefined };

function findingOf({ key, piece: { thing }, point, sighting }: Hangers['hangers'][0]): Finding[] {
  if (sighting.is === 'free') return [];
  const noun = capitalize(SORT_NOUNS[thing.sort][0]);
  const obstacle = sighting.is === 'blocked' ? sighting.by : undefined;
  return [
    {
      id: hashText(`hanger/${key}`),
      title: obstacle ? `${noun} with no free place for a hanger` : `${noun} with nothing to hang from`,
      detail: obstacle ? `The rod would pass through the ${nameOf(obstacle)}.` : 'No slab, beam or roof is above it.',
      elements: (obstacle ? [thing, obstacle] : [thing]).map(refOf),
      ...{ company: thing.company, point, severity: obstacle ? 1 : 0, outcome: 'new' },
    },
  ];
}

function derivedOf({ key, piece: { thing }, point, sighting }: Hangers['hangers'][0]): Derived[] {
  if (sighting.is !== 'free') return [];
  // A service that lies against its host still gets a shape.
  const length = Math.max(ROD_RADIUS, sighting.rod - sighting.foot);
  return [
    {
      key,
      source: idOf(thing),
      name: `Hanger for ${labelOf(thing.model, thing.row)}`,
      ifcClass: 'IfcDiscreteAccessory',
      prisms: [rod(along(point, Z_AXIS, sighting.rod - length), Z_AXIS, length, ROD_RADIUS)],
      properties: { RodLength: { length: sighting.rod }, Host: refOf(sighting.host).guid, Note: HANGER_CAVEAT },
    },
  ];
}

const rodOf = ({ sighting }: Hanger): number | null => (sighting.is === 'free' ? sighting.rod : null);

export function takeOffHangers({ federation }: Site, { hangers, notes }: Hangers): TakeOff {
  const findings = hangers.flatMap(findingOf);
  const storeyOf = ({ point }: Hanger) => storeyAt(federation, point).name;
  const each: Listing = {
    name: 'Hangers',
    columns: [['Service'], ['Rod', 'size'], ['Hangs from'], ['Storey'], ['X', 'distance'], ['Y', 'distance'], ['Z', 'distance'], ['GlobalId']], // prettier-ignore
    unshown: 5,
    lines: hangers.map((hanger) => {
      const { piece, point, sighting } = hanger;
      const { model, row } = piece.thing;
      const host = sighting.is === 'free' ? labelOf(sighting.host.model, sighting.host.row) : PROBLEMS[sighting.is];
      const values = [
        labelOf(model, row),
        rodOf(hanger),
        host ?? '',
        storeyOf(hanger),
        ...point,
        refOf(piece.thing).guid,
      ];
      const ends: [Vec3, Vec3] = [point, along(point, Z_AXIS, rodOf(hanger) ?? 0)];
      return {
        title: 'Hanger',
        values,
        elements: [idOf(piece.thing)],
        place: { box: boxOfPoints(ends.flat()), direction: viewAcross(piece, 0.35) },
        ends: sighting.is === 'free' ? ends : undefined,
      };
    }),
  };
  const nounOf = ({ piece }: Hanger) => capitalize(SORT_NOUNS[piece.thing.sort][1]);
  const byStorey: Listing = {
    name: 'By storey',
    columns: [['Storey'], ['For'], ['Hangers', 'count'], ['Rod', 'distance']],
    lines: [...groupBy(hangers, (hanger) => `${storeyOf(hanger)}\n${nounOf(hanger)}`)]
      .sort(([p], [q]) => compareText(p, q))
      .map(([names, own]) => ({
        title: 'Hangers',
        values: [...names.split('\n'), own.length, sumOf(own, (one) => rodOf(one) ?? 0)],
        elements: own.map(({ piece }) => idOf(piece.thing)),
      })),
  };
  return {
    ...{ kind: 'hangers', notes, findings, listings: [each, byStorey], derived: hangers.flatMap(derivedOf) },
    totals: [
      [['Hangers', 'count'], hangers.length],
      [['Rod', 'distance'], sumOf(hangers, (one) => rodOf(one) ?? 0)],
    ],
  };
}

export const hangersJson = ({ hangers }: Hangers) => ({
  hangers: hangers.map(({ piece, point, sighting }) => ({
    service: elementJson(refOf(piece.thing)),
    point: pointJson(point),
    host: sighting.is === 'free' ? elementJson(refOf(sighting.host)) : null,
    rodMm: sighting.is === 'free' ? toMillimetres(sighting.rod) : null,
    problem: PROBLEMS[sighting.is],
  })),
});
