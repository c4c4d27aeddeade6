import { sumOf } from '../../../base/collections';
import { InputError } from '../../../base/errors';
import { compareText, counted, listed } from '../../../base/text';
import { nearestLevel } from '../../../building/places/levels';
import { footOfBox } from '../../../geometry/box';
import type { Vec3 } from '../../../geometry/vector';
import { labelOf } from '../../../model/element';
import { elementJson, idOf, refOf } from '../../../model/federation/element-ref';
import type { Federation, Located } from '../../../model/federation/federation';
import { isOneOf, isShaped } from '../../../model/federation/located';
import type { Site } from '../../../model/federation/site';
import { propertiesNamed } from '../../../model/properties';
import type { Query } from '../../../query/query';
import { matcherOf } from '../../../query/select';
import { sourcesIn } from '../common/sources';
import type { Derived, Listing, Prism, TakeOff } from '../common/take-off';
import { RoomMeasurer, type Finishes } from './finishes';
import { insulate } from './soffit';

export interface RoomSettings {
  /** The rooms whose soffits are insulated. */
  insulated: Query;
  thicknessMm: number;
}

interface Room extends Finishes {
  space: Located;
  /** The floor area that its file states. */
  declared: number | null;
  soffit?: { area: number; prisms: Prism[] };
}

export interface Rooms {
  rooms: Room[];
  notes: string[];
}

const FLOOR_AREAS = ['NetFloorArea', 'GSA BIM Area', 'GrossFloorArea', 'Area'];

function declaredFloorOf({ model, row }: Located): number | null {
  for (const { value, unit } of FLOOR_AREAS.flatMap((name) => propertiesNamed(model, name)(row)))
    if (typeof value === 'number' && unit?.kind === 'AREAUNIT') return value * unit.factor;
  return null;
}

const spacesIn = (federation: Federation): Located[] =>
  sourcesIn(federation, (element) => isOneOf(element, 'IfcSpace'));

/** Those with shapes. Engineers' models repeat the architect's rooms, so they count only where there are no others. */
export function roomsIn(federation: Federation): Located[] {
  const shaped = spacesIn(federation).filter(isShaped);
  const architects = shaped.filter(({ member }) => member.discipline === 'Architecture');
  return architects.length ? architects : shaped;
}

function chooseSpaces(federation: Federation): { spaces: Located[]; notes: string[] } {
  const [all, spaces] = [spacesIn(federation), roomsIn(federation)];
  const shaped = all.filter(isShaped);
  if (shaped.length === 0) {
    const lack = all.length ? 'None of the spaces has a shape' : 'There are no spaces (IfcSpace)';
    throw new InputError(`${lack}, so there is no room to measure. Ask for an export with its rooms.`);
  }
  const leftOut = [
    all.length > shaped.length && `${counted(all.length - shaped.length, 'space')} with no shape`,
    shaped.length > spaces.length &&
      `${counted(shaped.length - spaces.length, 'space')} of other trades than architecture`,
  ].filter((one) => one !== false);
  return { spaces, notes: leftOut.length ? [`Left out: ${listed(leftOut)}.`] : [] };
}

export function measureRooms(site: Site, { insulated, thicknessMm }: RoomSettings): Rooms {
  const { spaces, notes } = chooseSpaces(site.federation);
  const [measurer, isInsulated] = [new RoomMeasurer(site, spaces), matcherOf(insulated)];
  const rooms = spaces.map((space): Room => {
    const { outline, ...finishes } = measurer.measure(space);
    const soffit = isInsulated(space.member, space.row)
      ? insulate(site, space, outline, thicknessMm / 1000)
      : undefined;
    return { space, ...finishes, declared: declaredFloorOf(space), soffit };
  });
  const bare = rooms.filter(({ soffit }) => soffit?.area === 0).length;
  return {
    rooms: rooms.sort((p, q) => compareText(labelOf(p.space.model, p.space.row), labelOf(q.space.model, q.space.row))),
    notes: [
      'Walls are as high as their spaces, less doors, windows, openings and sides that are open to the next room.',
      ...notes,
      ...(bare ? [`No slab or roof is over ${counted(bare, 'room')}.`] : []),
    ],
  };
}

function derivedOf({ space, soffit }: Room): Derived[] {
  if (!soffit?.prisms.length) return [];
  const { guid, repeat = 0 } = refOf(space);
  return [
    {
      ...{
        key: `${guid}/${repeat}`,
        source: idOf(space),
        name: `Soffit insulation, ${labelOf(space.model, space.row)}`,
      },
      ...{ ifcClass: 'IfcCovering', predefinedType: 'INSULATION', prisms: soffit.prisms },
      properties: { Area: { area: soffit.area }, Thickness: { length: soffit.prisms[0].depth } },
    },
  ];
}

/** Low enough to see the beams under the soffit. */
const FROM_THE_SIDE: Vec3 = [0.5, 0.8, -0.35];

export function takeOffRooms(site: Site, { rooms, notes }: Rooms): TakeOff {
  const listing: Listing = {
    name: 'Rooms',
    columns: [['Room'], ['Floor', 'area'], ['Walls', 'area'], ['Ceiling', 'area'], ['Skirting', 'distance'], ['Soffit', 'area'], ['Declared floor', 'area'], ['Storey'], ['GlobalId']], // prettier-ignore
    unshown: 2,
    lines: rooms.map(({ space, floor, walls, ceiling, skirting, soffit, declared }) => ({
      title: 'Room',
      values: [
        ...[labelOf(space.model, space.row), floor, walls, ceiling, skirting, soffit?.area ?? null, declared],
        ...[nearestLevel(site.federation, footOfBox(site.boxOf(space)))?.name ?? '', refOf(space).guid],
      ],
      elements: [idOf(space)],
      place: { box: site.boxOf(space), direction: FROM_THE_SIDE },
    })),
  };
  return {
    ...{ kind: 'rooms', notes, listings: [listing], derived: rooms.flatMap(derivedOf), findings: [] },
    totals: [
      [['Floor', 'area'], sumOf(rooms, ({ floor }) => floor)],
      [['Walls', 'area'], sumOf(rooms, ({ walls }) => walls)],
      [['Soffit', 'area'], sumOf(rooms, ({ soffit }) => soffit?.area ?? 0)],
    ],
  };
}

const rounded = (amount: number): number => +amount.toFixed(3);

export const roomsJson = ({ rooms }: Rooms) => ({
  rooms: rooms.map(({ space, floor, walls, ceiling, skirting, soffit, declared }) => ({
    room: elementJson(refOf(space)),
    ...{ floorM2: rounded(floor), wallM2: rounded(walls), ceilingM2: rounded(ceiling) },
    ...{
      soffitM2: rounded(soffit?.area ?? 0),
      skirtingM: rounded(skirting),
      declaredFloorM2: declared && rounded(declared),
    },
  })),
});
