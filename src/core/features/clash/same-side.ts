/** How far an element of this run can be taken for one that an earlier clash names. Lengths are metres. */
import { groupBy } from '../../base/collections';
import { boxesMeet, boxHolds, growBox } from '../../geometry/box';
import type { Vec3 } from '../../geometry/vector';
import { areKin, wholesOf } from '../../model/element';
import { memberNamed, resolve, rowsWithGuid, type ElementRef } from '../../model/federation/element-ref';
import { boxOf, type Federation, type Located } from '../../model/federation/federation';
import { formOf, shareWithin } from '../../model/federation/form';
import { isShaped } from '../../model/federation/located';

/** By what it is known. `whole` is a part of the earlier one, and `copy` one of several with its GlobalId. */
export type Tie = 'id' | 'whole' | 'copy' | 'place';

/** Room for a joint, or for the cavity between two layers. */
const SLACK = 0.02;
/** The longest fitting between the two halves of a piece that was split. */
const JOINT = 0.3;

export const holdsPoint = (element: Located, point: Vec3, margin = SLACK): boolean =>
  isShaped(element) &&
  boxHolds(boxOf(element), point, margin) &&
  shareWithin({ ...formOf(element), centre: point, size: [0, 0, 0] }, formOf(element), margin) > 0;

export class Sides {
  /** By model and GlobalId: the earlier elements. */
  private readonly earlier: Map<string, ElementRef[]>;
  private readonly earlierModels: Set<string>;

  constructor(
    private readonly federation: Federation,
    refs: readonly ElementRef[],
  ) {
    this.earlier = groupBy(refs, ({ model, guid }) => `${model}\n${guid}`);
    this.earlierModels = new Set(refs.map(({ model }) => model));
  }

  /** Whether copies share its GlobalId, then or now, so that their order says nothing. */
  isCopy(ref: ElementRef): boolean {
    const member = memberNamed(this.federation, ref.model);
    if (member && rowsWithGuid(member.model, ref.guid).length > 1) return true;
    return this.earlier.get(`${ref.model}\n${ref.guid}`)?.some(({ repeat }) => repeat) ?? false;
  }

  isNew({ model, guid }: ElementRef): boolean {
    return !this.earlier.has(`${model}\n${guid}`);
  }

  /** `point` is that of the earlier clash. Whether the two clashes are at one place is not asked here. */
  tieOf(old: ElementRef, now: ElementRef, point: Vec3): Tie | undefined {
    const [element, still] = [resolve(this.federation, now) as Located, resolve(this.federation, old)];
    const { model, row } = element;
    const mayHaveMoved = old.model === now.model || !still || (this.isCopy(old) && this.mayFollow(old, now));
    if (old.guid === now.guid && mayHaveMoved) {
      const isNamed = () =>
        rowsWithGuid(model, now.guid).filter((one) => model.elements.name[one] === old.name).length === 1;
      return !(this.isCopy(old) || this.isCopy(now)) || (old.name === now.name && isNamed()) ? 'id' : 'copy';
    }
    if (mayHaveMoved && wholesOf(model, row).some((whole) => model.elements.guid[whole] === old.guid)) return 'whole';
    return areKin(old.class, now.class) && this.mayFollow(old, now) && this.mayTakePlace(old, now, point)
      ? 'place'
      : undefined;
  }

  /** An element that another model has had all along is its twin, and no heir. */
  private mayFollow(old: ElementRef, now: ElementRef): boolean {
    const baselinesOf = ({ model }: ElementRef) =>
      memberNamed(this.federation, model)?.baselines?.map(({ model: name }) => name);
    const [own, theirs] = [baselinesOf(old) ?? [old.model], baselinesOf(now)];
    return (
      old.model === now.model ||
      (theirs
        ? theirs.some((name) => own.includes(name))
        : !this.earlierModels.has(now.model) && !memberNamed(this.federation, old.model))
    );
  }

  private mayTakePlace(old: ElementRef, now: ElementRef, point: Vec3): boolean {
    const still = this.isCopy(old) ? undefined : resolve(this.federation, old);
    const isAsNamed = ({ model, row }: Located) => model.elements.name[row] === old.name;
    // Some exporters deal their GlobalIds out anew.
    if (old.name === now.name && still && !isAsNamed(still)) return true;
    if (this.earlier.get(`${now.model}\n${now.guid}`)?.some(({ name }) => name === now.name) && !this.isCopy(now))
      return false;
    if (!still || !isShaped(still)) return true;
    // It was split, and the other half has kept the GlobalId.
    const element = resolve(this.federation, now) as Located;
    return (
      !holdsPoint(still, point) && boxesMeet(growBox(boxOf(still), JOINT), boxOf(element)) && areInLine(still, element)
    );
  }
}

/** Whether the one goes on where the other ends: as thick, and not beside it. */
export function areInLine(one: Located, other: Located): boolean {
  const [p, q] = [formOf(one), formOf(other)];
  const [long, short] = p.size[2] > q.size[2] ? [p, q] : [q, p];
  return [1, 2].some(
    (way) => shareWithin(short, { ...long, size: long.size.with(way, 1e4) as unknown as Vec3 }, SLACK) > 0.99,
  );
}
