/** Compares a supplier's models with the design by the space that they fill. See docs/deviations.md. */
import { groupBy } from '../../base/collections';
import { InputError } from '../../base/errors';
import { hashText } from '../../base/hash';
import { listed } from '../../base/text';
import { toMillimetres, type UnitSystem } from '../../base/units';
import { familyOf } from '../../building/sorts/names';
import { bySeverity } from '../../findings/finding';
import { boxHolds, growBox, unionOfBoxes } from '../../geometry/box';
import { along } from '../../geometry/vector';
import { keyOfRef, memberNamed, refOf } from '../../model/federation/element-ref';
import type { Federation, Member } from '../../model/federation/federation';
import { Site } from '../../model/federation/site';
import { findCauses, type Cause } from './causes';
import { findDepartures, type Departure } from './departures';
import type { DesignComparison, Deviation, DeviationKind } from './deviation';
import { match, type Matching } from './match';
import { piecesOf, withoutInserts, type Piece } from './pieces';
import { titleOf } from './wording';

/** Metres beyond the box of a delivered model that still count as delivered. */
const DELIVERY_MARGIN = 0.05;

function membersOf(federation: Federation, names: string[], side: string): Member[] {
  if (names.length === 0) throw new InputError(`Choose at least one model as ${side}.`);
  return names.map((name) => {
    const member = memberNamed(federation, name);
    if (!member) throw new InputError(`${name} is not open, so it cannot be compared.`);
    return member;
  });
}

/** What is missing counts as within the delivery if it lies among the delivered pieces, and is of a sort that they detail. */
function deliveryOf({ lots }: Matching): (departure: Departure) => boolean {
  const byModel = groupBy(
    lots.flatMap(({ pieces }) => pieces),
    ({ member }) => member,
  );
  const boxes = Array.from(byModel.values(), (own) =>
    growBox(unionOfBoxes(own.map(({ body }) => body.box)), DELIVERY_MARGIN),
  );
  const sortOf = (design: Piece) => `${design.member.id} ${design.sort} ${familyOf(design)}`;
  const sorts = new Set(lots.flatMap(({ designs }) => designs.map(sortOf)));
  return ({ kind, designs, point }) =>
    kind !== 'missing' || (sorts.has(sortOf(designs[0])) && boxes.some((box) => boxHolds(box, point)));
}

function endsOf({ kind, point, direction, size, over, short, isBothWays }: Cause): Deviation['ends'] {
  if (!direction || isBothWays) return undefined;
  if (over.length + short.length === 0) return [along(point, direction, -size), point];
  const half = kind === 'smaller' ? -size / 2 : size / 2;
  return [along(point, direction, -half), along(point, direction, half)];
}

/** The most telling first: what is out of place or of another size, then what is missing, then what is extra. */
const ORDER: DeviationKind[] = ['shifted', 'larger', 'smaller', 'missing', 'extra'];

export function compareModels(site: Site, comparison: DesignComparison, units: UnitSystem): Deviation[] {
  const { federation } = site;
  const both = comparison.design.find((name) => comparison.supplied.includes(name));
  if (both) throw new InputError(`${both} cannot be both the design and what is compared with it.`);
  const suppliers = membersOf(federation, comparison.supplied, "the supplier's");
  const designs = piecesOf(site, membersOf(federation, comparison.design, 'the design'));
  const tolerance = comparison.toleranceMm / 1000;
  const matching = match(designs, withoutInserts(piecesOf(site, suppliers)), tolerance);
  if (matching.lots.length === 0) {
    const [design, supplied] = [comparison.design, comparison.supplied].map(listed);
    throw new InputError(
      `${supplied} and ${design} have nothing in common: no element of one fills the space of an element of the other. Check that they show the same things, in the same place.`,
    );
  }

  const isDelivered = deliveryOf(matching);
  const departures = groupBy(findDepartures(matching, tolerance), isDelivered);
  const causesOf = (isWithin: boolean) =>
    findCauses(departures.get(isWithin) ?? [], tolerance).map((cause) => ({ cause, isWithin }));
  const deviations = [...causesOf(true), ...(comparison.isWholeDesign ? causesOf(false) : [])].map(
    ({ cause, isWithin }): Deviation => {
      const { kind, pieces, point, size, spots, over, short } = cause;
      const elements = [...pieces, ...cause.designs].map(refOf);
      return {
        id: hashText(
          [comparison.id, kind, elements.map(keyOfRef).sort(), point.map((metres) => Math.round(metres * 10))].join(
            '\n',
          ),
        ),
        title: titleOf(federation, cause, units),
        company: (pieces.at(0) ?? cause.lot?.pieces[0])?.member.company ?? suppliers[0].company,
        ...{ kind, elements, onSideA: pieces.length, point, size, spots, over, short },
        ...{
          severity: cause.designs.length ? toMillimetres(size) : 0,
          outcome: 'new',
          ends: endsOf(cause),
          isBeyondDelivery: isWithin ? undefined : true,
        },
      };
    },
  );
  return deviations.sort(
    (p, q) => ORDER.indexOf(p.kind) - ORDER.indexOf(q.kind) || toMillimetres(q.size - p.size) || bySeverity(p, q),
  );
}
