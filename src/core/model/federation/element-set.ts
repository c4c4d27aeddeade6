import type { Lists } from '../../base/collections';
import { childListsOf } from '../element';
import { elementId, locate, modelIdOf, rowOf, type ElementId, type Federation, type Member } from './federation';

const FIRST_ROOM = 1024;

/** A set of elements, in the order of their adding. For hundreds of thousands it is many times quicker than a Set. */
export class ElementSet implements ReadonlySet<ElementId> {
  private readonly ids: ElementId[] = [];
  /** By model: a bit for each row. */
  private readonly bits: (Uint8Array | undefined)[] = [];

  constructor(...lists: Iterable<ElementId>[]) {
    for (const list of lists) for (const id of list) this.add(id);
  }

  get size(): number {
    return this.ids.length;
  }

  has(id: ElementId): boolean {
    const row = rowOf(id);
    return ((this.bits[modelIdOf(id)]?.[row >> 3] ?? 0) & (1 << (row & 7))) !== 0;
  }

  /** A walk over the set also meets what is added during it. */
  add(id: ElementId): this {
    const model = modelIdOf(id);
    const row = rowOf(id);
    let bits = this.bits[model];
    if (!bits || row >> 3 >= bits.length) {
      const more = new Uint8Array(FIRST_ROOM + (row >> 2));
      more.set(bits ?? []);
      bits = this.bits[model] = more;
    }
    if (bits[row >> 3] & (1 << (row & 7))) return this;
    bits[row >> 3] |= 1 << (row & 7);
    this.ids.push(id);
    return this;
  }

  forEach(visit: (id: ElementId, same: ElementId, set: ReadonlySet<ElementId>) => void): void {
    for (const id of this.ids) visit(id, id, this);
  }

  *entries(): SetIterator<[ElementId, ElementId]> {
    for (const id of this.ids) yield [id, id];
  }

  keys(): SetIterator<ElementId> {
    return this.ids.values();
  }

  values(): SetIterator<ElementId> {
    return this.keys();
  }

  [Symbol.iterator](): SetIterator<ElementId> {
    return this.keys();
  }
}

/** The elements and everything that they contain or are made of. */
export function withDescendants(federation: Federation, ids: Iterable<ElementId>): ElementSet {
  const all = new ElementSet(ids);
  let [member, lists]: [Member?, Lists?] = [];
  for (const id of all) {
    if (member?.id !== modelIdOf(id) || !lists) {
      member = locate(federation, id).member;
      lists = childListsOf(member.model);
    }
    const row = rowOf(id);
    for (let at = lists.start[row]; at < lists.start[row + 1]; at++) all.add(elementId(member.id, lists.items[at]));
  }
  return all;
}
