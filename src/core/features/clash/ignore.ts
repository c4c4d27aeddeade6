/** Ignore rules sort the clashes that were found, so each has a true count and can be switched without a new run. */
import { listAt } from '../../base/collections';
import { formatSize, type UnitSystem } from '../../base/units';
import { boxCentre, boxSize } from '../../geometry/box';
import { distance } from '../../geometry/vector';
import { isA, systemsOf, wholesOf } from '../../model/element';
import { resolve } from '../../model/federation/element-ref';
import { boxOf, type Federation, type Located } from '../../model/federation/federation';
import { widthOf } from '../../model/federation/measure-run';
import type { SelectionSet } from '../../model/query/query';
import { expandSets, matcherOf } from '../../model/query/select';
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

/** Where the file does not say what insulation covers, it covers the service that it is centred on. */
function coversByPlace(a: Located, b: Located): boolean {
  const { elements } = a.model;
  const isInsulation = isA(a.model, a.row, 'IfcCovering') && /INSULATION|WRAPPING/.test(elements.predefinedType[a.row]);
  if (!isInsulation || listAt(elements.covered, a.row).length || !isA(b.model, b.row, 'IfcDistributionElement'))
    return false;
  const [outer, inner] = [boxOf(a), boxOf(b)];
  const margin = Math.min(...boxSize(outer));
  return (
    distance(boxCentre(outer), boxCentre(inner)) < margin / 4 &&
    boxSize(outer).every((size, axis) => Math.abs(size - boxSize(inner)[axis]) < margin)
  );
}

/** Across models a system is known by its name; within one, unnamed systems cannot be told apart. */
function sharesSystem(a: Located, b: Located): boolean {
  const others = systemsOf(b.model, b.row);
  return systemsOf(a.model, a.row).some(({ name }) => name !== '' && others.some((other) => other.name === name));
}

const isPipe = ({ model, row }: Located): boolean =>
  isA(model, row, 'IfcPipeSegment') || isA(model, row, 'IfcPipeFitting');

/** A thin pipe has about 12 facets, and is then up to 4 % narrower across its flats than its circle. */
const FACETING = 0.96;

function relationOf(rule: IgnoreRule, sets: readonly SelectionSet[]): Relation {
  switch (rule.kind) {
    case 'filling':
      return fillsHost;
    case 'assembly':
      return sharesAssembly;
    case 'connected':
      return isConnected;
    case 'insulation':
      return (a, b) => coversByRelation(a, b) || coversByPlace(a, b);
    case 'same-system':
      return sharesSystem;
    case 'small-pipes':
      return (a) => isPipe(a) && widthOf(a) < (FACETING * rule.diameterMm) / 1000;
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
