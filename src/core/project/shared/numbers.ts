/**
 * People who work apart give out the same topic and opening numbers. Each use of a number is recorded for good. The first
 * keeps it and any other gets a new one, and both say so wherever they are sent.
 */
import { addTo, unique } from '../../base/collections';
import { guidFor } from '../../base/guid';
import { listed } from '../../base/text';
import { BLANK_COMMENT, type Topic } from '../../exchange/topics/topic';
import { codeOfNumber, type Opening } from '../../features/openings/opening';
import type { SharedProject } from './layout';

/** By "topic/12/GUID" or "opening/12/ID": when it was given, in milliseconds since 1970. */
export type Claims = Iterable<[string, number]>;

interface Claim {
  number: number;
  id: string;
  at: number;
}

const numberOfCode = ({ code }: Opening): number => Number(code.slice(2));

export const claimsOf = ({ topics, openings }: Pick<SharedProject, 'topics' | 'openings'>): string[] => [
  ...topics.flatMap(({ number, guid }) => (number > 0 ? `topic/${number}/${guid}` : [])),
  ...(openings.result?.openings ?? []).flatMap((one) => (one.code ? `opening/${numberOfCode(one)}/${one.id}` : [])),
];

class Ledger {
  next: number;
  private readonly byNumber = new Map<number, Claim[]>();
  private readonly byId = new Map<string, Claim[]>();

  constructor(claims: Claims, kind: string, least: number) {
    this.next = least;
    for (const [key, at] of claims) {
      const [own, number, id] = key.split('/');
      if (own !== kind) continue;
      const claim = { number: Number(number), id, at };
      addTo(this.byNumber, claim.number, claim);
      addTo(this.byId, id, claim);
      this.next = Math.max(this.next, claim.number + 1);
    }
  }

  /** The number that it is to have, those that it has had, and the others that have had that number. */
  settle(id: string, given: number): { number: number; former: Claim[]; rivals: Claim[] } {
    const rivalsFor = (number: number) => (this.byNumber.get(number) ?? []).filter((claim) => claim.id !== id);
    const own = this.byId.get(id) ?? [];
    const { at = Infinity } = own.find((claim) => claim.number === given) ?? {};
    const isTaken = rivalsFor(given).some((rival) => rival.at < at || (rival.at === at && rival.id < id));
    const number = isTaken ? this.next++ : given;
    const former = own.filter((claim) => claim.number !== number).sort((p, q) => p.number - q.number);
    return { number, former, rivals: rivalsFor(number) };
  }
}

/** Who mends what a merge leaves at odds. */
export const PLENUM = 'Plenum';

function settleTopic(topic: Topic, ledger: Ledger, all: readonly Topic[]): Topic {
  if (topic.number <= 0) return topic;
  const { number, former, rivals } = ledger.settle(topic.guid, topic.number);
  const titleOf = ({ id }: Claim) => all.find(({ guid }) => guid === id)?.title ?? 'a topic that has been deleted';
  const notes = [
    ...former.map((claim) => ({ claim, text: `This was topic ${claim.number}. Another topic had that number first.` })),
    ...rivals.map((claim) => ({ claim, text: `For a while the number ${number} also stood for: ${titleOf(claim)}.` })),
  ]
    .map(({ claim, text }) => ({
      ...BLANK_COMMENT,
      ...{ guid: guidFor(`${topic.guid} ${claim.number} ${claim.id}`), author: PLENUM, text },
      date: new Date(claim.at).toISOString(),
    }))
    .filter((note) => !topic.comments.some(({ guid }) => guid === note.guid));
  return number === topic.number && notes.length === 0
    ? topic
    : { ...topic, number, comments: [...topic.comments, ...notes] };
}

function settleOpening(opening: Opening, ledger: Ledger): Opening {
  if (!opening.code) return opening;
  const { number, former, rivals } = ledger.settle(opening.id, numberOfCode(opening));
  const code = codeOfNumber(number);
  const notes = [
    former.length > 0 && `Was ${listed(unique(former.map((claim) => codeOfNumber(claim.number))))} before`,
    rivals.length > 0 && `For a while ${code} also stood for another opening`,
  ];
  const numberNote = notes.filter(Boolean).join('. ') || opening.numberNote;
  return code === opening.code && numberNote === opening.numberNote ? opening : { ...opening, code, numberNote };
}

/** The same array if no item changes. */
export function mapKeeping<Item>(items: readonly Item[], change: (item: Item) => Item): Item[] {
  const next = items.map(change);
  return next.every((item, i) => item === items[i]) ? (items as Item[]) : next;
}

export function settleNumbers(project: SharedProject, claims: Claims): SharedProject {
  const { topics, openings } = project;
  const ofTopics = new Ledger(claims, 'topic', project.nextTopicNumber);
  const settled = { ...project, topics: mapKeeping(topics, (topic) => settleTopic(topic, ofTopics, topics)) };
  if (settled.topics !== topics) settled.topics.sort((p, q) => p.number - q.number);
  settled.nextTopicNumber = ofTopics.next;
  if (!openings.result) return settled;
  const ofOpenings = new Ledger(claims, 'opening', openings.result.nextNumber);
  const numbered = mapKeeping(openings.result.openings, (opening) => settleOpening(opening, ofOpenings));
  if (numbered === openings.result.openings && ofOpenings.next === openings.result.nextNumber) return settled;
  const result = { ...openings.result, openings: numbered, nextNumber: ofOpenings.next };
  return { ...settled, openings: { ...openings, result } };
}
