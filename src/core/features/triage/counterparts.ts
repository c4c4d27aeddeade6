/** Which things of different models are one, going by their shapes and by what the user has said. */
import { addTo, groupBy } from '../../base/collections';
import { readDate } from '../../base/dates';
import { compareText } from '../../base/text';
import type { Member } from '../../model/federation/federation';
import { isService, otherIn, type Contact, type Thing } from './contact';
import { rulingOn, type Ruling } from './rulings';
import { areAlike, findMarkers, findShowings, unmask, type Showing } from './showings';

/** Two models that show some things both. `model` is the more detailed, or else the later. */
export interface Overlap {
  model: string;
  other: string;
  /** How many elements of `other` it shows. */
  shown: number;
}

export class Counterparts {
  /** By the model of the pieces, then by that of the wholes. */
  private readonly showings = new Map<Member, Map<Member, Showing>>();
  /** By thing: the models that show it too. */
  private readonly shownIn = new Map<Thing, Member[]>();
  private readonly matched = new Set<Contact>();
  private readonly detailing = new Set<Member>();

  /** Changes the categories of things that turn out to be markers, or pieces of something else. */
  constructor(
    contacts: readonly Contact[],
    private readonly rulings: readonly Ruling[],
  ) {
    const between = contacts.filter(({ things: [p, q], kind }) => p.member !== q.member && kind !== 'clearance');
    between.forEach(findMarkers);
    const byModel = groupBy(new Set(between.flatMap(({ things }) => things)), (thing) => thing.member);
    const heldOf = (member: Member, showings: Map<Member, Showing>) =>
      [...showings].filter(([other]) => !this.areDifferent(member, other));
    for (const [member, own] of byModel)
      unmask(
        own,
        heldOf(member, findShowings(member, own)).map(([, showing]) => showing),
      );
    // Again, now that things are known for what they are.
    for (const [member, own] of byModel) this.showings.set(member, findShowings(member, own));
    for (const [member, showings] of this.showings)
      for (const [other, showing] of heldOf(member, showings)) this.record(member, other, showing);
  }

  /** With those that the user has denied, so that they can be taken back. Most shown first. */
  get overlaps(): Overlap[] {
    const found = [...this.showings].flatMap(([member, byOther]) =>
      [...byOther].flatMap(([other, showing]) =>
        this.leads(member, other) ? { model: member.name, other: other.name, shown: showing.wholes.size } : [],
      ),
    );
    return found.sort((p, q) => q.shown - p.shown);
  }

  /** Whether the two are one thing in two models, or neighbours among such things. */
  areSame(contact: Contact): boolean {
    const [p, q] = contact.things;
    if (this.matched.has(contact)) return true;
    if (p.member === q.member || this.areDifferent(p.member, q.member)) return false;
    return [
      [p, q],
      [q, p],
    ].some(([one, other]) => {
      const isShown = this.shownIn.get(one)?.includes(other.member);
      // What is joined to a unit in its own model also meets the other model's copy of that unit.
      if (isService(one) || isService(other))
        return (
          isShown &&
          contact.kind !== 'through' &&
          (one.category === 'equipment' ? isService(other) : areAlike(one, other) && this.shownIn.has(other))
        );
      const isDetailing = this.showings.get(one.member)?.get(other.member)?.isDetailing;
      return isDetailing ? areAlike(one, other) || one.category === 'fixing' : isShown && areAlike(one, other);
    });
  }

  /** Whether the user has confirmed that another model's version of it is the one to go by. */
  isSuperseded(thing: Thing): boolean {
    return (this.shownIn.get(thing) ?? []).some(({ name }) => {
      const ruling = rulingOn(this.rulings, name, thing.member.name);
      return ruling?.answer === 'supersedes' && ruling.model === name;
    });
  }

  /** Whether it is from a model of the pieces that will be made and delivered. */
  isSupplied({ member }: Thing): boolean {
    return this.detailing.has(member);
  }

  private areDifferent(p: Member, q: Member): boolean {
    return rulingOn(this.rulings, p.name, q.name)?.answer === 'different';
  }

  /** Whether it is the more detailed: it has more pieces and fixings in the other's elements than the other has in its. */
  private leads(member: Member, other: Member): boolean {
    const detailOf = (p: Member, q: Member) => {
      const wholes = [...(this.showings.get(p)?.get(q)?.wholes.keys() ?? [])];
      const inWholes = wholes.flatMap((whole) =>
        whole.contacts
          .map((contact) => otherIn(contact, whole))
          .filter((one) => one.member === p && (areAlike(one, whole) || one.category === 'fixing')),
      );
      return new Set(inWholes).size;
    };
    const dateOf = ({ model }: Member) => readDate(model.source.exportedAt);
    const isEngineers = ({ discipline }: Member) => Number(discipline !== 'Architecture');
    const order = detailOf(member, other) - detailOf(other, member) || isEngineers(member) - isEngineers(other);
    return (order || compareText(dateOf(member), dateOf(other)) || compareText(member.name, other.name)) > 0;
  }

  private record(member: Member, other: Member, { wholes, isDetailing }: Showing): void {
    if (isDetailing && member.company !== other.company && this.leads(member, other)) this.detailing.add(member);
    for (const [whole, pieces] of wholes) {
      addTo(this.shownIn, whole, member);
      for (const piece of pieces) addTo(this.shownIn, piece, other);
      const own = new Set(pieces);
      for (const contact of whole.contacts) if (own.has(otherIn(contact, whole))) this.matched.add(contact);
    }
  }
}
