/** Ignore rules sort the clashes that were found, so each has a true count and can be switched without a new run. */
import { listAt } from '../../base/collections';
import { formatSize, type UnitSystem } from '../../base/units';
import { sectionOf } from '../../building/runs';
import { systemNamesOf, thingOf } from '../../building/thing';
import { wholesOf } from '../../model/element';
import { resolve } from '../../model/federation/element-ref';
import type { Federation, Located } from '../../model/federation/federation';
import type { SelectionSet } from '../../query/query';
import { expandSets, matcherOf } from '../../query/select';
import type { Clash } from './clash';
import type { IgnoreRule } from './clash-test';

/** Tried both ways round. */
type Relation = (a: Located, b: Located) => boolean;

const withWholes = ({ model, row }: Located): number[] => [row, ...wholesOf(model, row)];

const inOneModel =
  (holds: (a: Located, ownRows: number[], otherRows: number[]) => boolean): Relation =>
  (a, b) =>
    a.member === b.member && holds(a, withWholes(a), withWholes(b));

const fillsHost = inOneModel(({ model }, own, other) => own.some((row) => other.includes(model.elements.host[row])));

const sharesAssembly = inOneModel((_, own, other) => own.at(-1) === other.at(-1));

const isConnected = inOneModel(({ model }, own, other) =>
  own.some((row) => listAt(model.elements.connected, row).some((joined) => other.includes(joined))),
);

/** Insulation runs on over the next fitting, and meets that fitting's insulation. */
const coversByRelation = inOneModel(({ model: { elements } }, own, other) => {
  const covered = own.flatMap((row) => listAt(elements.covered, row));
  const reached = [...covered, ...covered.flatMap((row) => listAt(elements.connected, row))];
  return other.some((row) => [row, ...listAt(elements.covered, row)].some((one) => reached.includes(one)));
});

/** Across models a system is known by its name; within one, unnamed systems cannot be told apart. */
function sharesSystem(a: Located, b: Located): boolean {
  const others = systemNamesOf(b);
  return systemNamesOf(a).some((name) => others.includes(name));
}

/** Metres. Sizes are rounded, and a pipe of the very diameter is not under it. */
const ROUNDING = 5e-4;

function isPipeUnder(element: Located, diameter: number): boolean {
  const thing = thingOf(element);
  return thing.sort === 'pipe' && !thing.wrapped && sectionOf(thing)[1] < diameter - ROUNDING;
}

function relationOf(rule: IgnoreRule, sets: readonly SelectionSet[]): Relation {
  switch (rule.kind) {
    case 'filling':
      return fillsHost;
    case 'assembly':
      return sharesAssembly;
    case 'connected':
      return isConnected;
    case 'insulation':
      return (a, b) => coversByRelation(a, b) || thingOf(a).wrapped === thingOf(b);
    case 'same-system':
      return sharesSystem;
    case 'small-pipes':
      return (a) => isPipeUnder(a, rule.diameterMm / 1000);
    case 'queries': {
      const [matchesA, matchesB] = [rule.a, rule.b].map((query) => matcherOf(expandSets(query, sets)));
      return (a, b) => matchesA(a.member, a.row) && matchesB(b.member, b.row);
    }
  }
}

export interface Sifted {
  kept: Clash[];
  ignored: Clash[];
  /** For each rule, how many clashes it holds for, whether it is switched on or not. One clash may count for several. */
  counts: number[];
}

/** No rule holds for a clash whose elements are not both in the open models. */
export function applyRules(
  federation: Federation,
  clashes: readonly Clash[],
  rules: readonly IgnoreRule[],
  sets: readonly SelectionSet[],
): Sifted {
  const relations = rules.map((rule) => relationOf(rule, sets));
  const sifted: Sifted = { kept: [], ignored: [], counts: rules.map(() => 0) };
  for (const clash of clashes) {
    const [a, b] = clash.elements.map((ref) => resolve(federation, ref));
    let isIgnored = false;
    relations.forEach((holds, rule) => {
      if (!a || !b || !(holds(a, b) || holds(b, a))) return;
      sifted.counts[rule]++;
      isIgnored ||= rules[rule].enabled;
    });
    (isIgnored ? sifted.ignored : sifted.kept).push(clash);
  }
  return sifted;
}

export function describeRule(rule: IgnoreRule, units: UnitSystem): string {
  switch (rule.kind) {
    case 'filling':
      return 'A host and its own door or window';
    case 'assembly':
      return 'Parts of one assembly';
    case 'connected':
      return 'Services joined by ports';
    case 'insulation':
      return 'Insulation and what it covers';
    case 'same-system':
      return 'Elements of the same system';
    case 'small-pipes':
      return `Pipes under ${formatSize(rule.diameterMm / 1000, units)}`;
    case 'queries':
      return rule.name;
  }
}
