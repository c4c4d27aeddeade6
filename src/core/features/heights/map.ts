/** Clear heights as plain data, judged against the ceilings or a height that is asked for. Lengths are metres. */
import { maxBy } from '../../base/collections';
import { formatSize, toMillimetres, type UnitSystem } from '../../base/units';
import type { Level } from '../../building/places/levels';
import { labelOfSort } from '../../building/sorts/sorts';
import type { Color } from '../../geometry/color';
import { elementJson, idOf, refOf, type ElementRef } from '../../model/federation/element-ref';
import type { ElementId, Federation } from '../../model/federation/federation';
import type { Legend } from '../../picture/view/look';
import { measureZones, type Lowest, type Zone } from './zones';

interface Underside {
  element: ElementId;
  noun: string;
  height: number;
}

/** It can cross from a worker. */
export interface MappedZone extends Pick<Zone, 'name' | 'floor' | 'outline' | 'middle'> {
  level: Level;
  room?: ElementRef;
  ceiling?: Underside;
  structure?: Underside;
  services?: Underside;
}

const toUnderside = (lowest: Lowest | undefined): Underside | undefined =>
  lowest && {
    element: idOf(lowest.thing),
    noun: labelOfSort(lowest.thing.sort),
    height: Math.round(1000 * lowest.height) / 1000,
  };

export const mapHeights = (federation: Federation): MappedZone[] =>
  measureZones(federation).map(({ room, ceiling, structure, services, ...rest }) => ({
    ...rest,
    room: room && refOf(room),
    ...{ ceiling: toUnderside(ceiling), structure: toUnderside(structure), services: toUnderside(services) },
  }));

/** The lowest service, beam or slab. */
export const lowestIn = ({ structure, services }: MappedZone): Underside | undefined =>
  maxBy(
    [services, structure].filter((one) => one !== undefined),
    ({ height }) => -height,
  );

/** From the ceiling, or from `asked`, up to what is lowest. Undefined where either is lacking. */
export function spareIn(zone: MappedZone, asked: number | undefined): number | undefined {
  const [lowest, wanted] = [lowestIn(zone), asked ?? zone.ceiling?.height];
  return lowest && wanted !== undefined ? Math.round(1000 * (lowest.height - wanted)) / 1000 : undefined;
}

/** What a ceiling needs for its grid, and for a light. */
const STEPS = [0, 0.1, 0.3];
const COLORS: Color[] = ['#e5484d', '#f5b041', '#bfe0f5', '#6aaee0'];
const UNJUDGED: Color = '#d9dce3';

export function colorOfZone(zone: MappedZone, asked: number | undefined): Color {
  const spare = spareIn(zone, asked);
  return spare === undefined ? UNJUDGED : COLORS[STEPS.filter((step) => spare >= step).length];
}

export function legendOfHeights(asked: number | undefined, units: UnitSystem): Legend {
  const [, tight, ample] = STEPS.map((step) => formatSize(step, units));
  const against = asked === undefined ? 'the ceiling' : formatSize(asked, units);
  const labels = [`Below ${against}`, `Under ${tight} to spare`, `Under ${ample} to spare`, `${ample} or more`];
  return {
    title: `Lowest service or beam, against ${against}`,
    entries: [
      ...labels.map((label, i) => ({ label, color: COLORS[i] })),
      { label: asked === undefined ? 'No ceiling' : 'Nothing overhead', color: UNJUDGED },
    ],
  };
}

const millimetresOf = (metres: number | undefined) => (metres === undefined ? null : toMillimetres(metres));

export const zonesJson = (zones: readonly MappedZone[], asked: number | undefined) =>
  zones.map((zone) => ({
    ...{ room: zone.room ? elementJson(zone.room) : null, name: zone.name, storey: zone.level.name },
    ceilingMm: millimetresOf(zone.ceiling?.height),
    structureMm: millimetresOf(zone.structure?.height),
    servicesMm: millimetresOf(zone.services?.height),
    spareMm: millimetresOf(spareIn(zone, asked)),
  }));
