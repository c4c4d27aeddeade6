/** The elements that some findings are about, and what their colours stand for. */
import { groupBy, unique } from '../base/collections';
import { capitalize, formatCount, withoutExtension } from '../base/text';
import { companyOf } from '../building/thing';
import type { Color } from '../geometry/color';
import { nounOfClass } from '../model/element';
import { wordFor } from '../model/federation/describe-element';
import { idOf, keyOfRef, memberNamed, resolve, type ElementRef } from '../model/federation/element-ref';
import type { Federation } from '../model/federation/federation';
import type { Legend, Look } from '../picture/view/look';
import { sidesOf, type Finding } from './finding';
import { sideColorOf } from './finding-view';

export interface Party {
  element: ElementRef;
  /** "duct". */
  noun: string;
  company: string;
  color: Color;
  /** How many of the findings it is in. */
  count: number;
  /** The first of those. */
  finding?: Finding;
}

/** A model that is no longer open stands for its own company. */
export function companyOfRef(federation: Federation, ref: ElementRef): string {
  const found = resolve(federation, ref);
  return found ? companyOf(found) : (memberNamed(federation, ref.model)?.company ?? withoutExtension(ref.model));
}

export function partyOf(federation: Federation, element: ElementRef, color: Color): Party {
  const found = resolve(federation, element);
  const company = companyOfRef(federation, element);
  return { element, noun: found ? wordFor(found) : nounOfClass(element.class), company, color, count: 1 };
}

/** Side by side, and within each those in most findings first. The colours are those of `look`, if it is given. */
export function partiesOf(federation: Federation, findings: readonly Finding[], look?: Look): Party[] {
  const mentions = findings.flatMap((finding) =>
    sidesOf(finding).flatMap((own, side) =>
      own.map((element) => ({
        element,
        side,
        finding,
        noun: finding.advice?.nouns?.[finding.elements.indexOf(element)],
      })),
    ),
  );
  return Array.from(groupBy(mentions, ({ element }) => keyOfRef(element)).values(), (own) => ({
    ...own[0],
    side: own.some(({ side }) => side === 0) ? 0 : 1,
    count: own.length,
  }))
    .sort((p, q) => p.side - q.side || q.count - p.count)
    .map(({ element, side, count, finding, noun }) => {
      const found = resolve(federation, element);
      const color = (found && look?.appearance.spotlight?.colors.get(idOf(found))) ?? sideColorOf(side);
      return { ...partyOf(federation, element, color), count, finding, ...(noun && { noun }) };
    });
}

/** The parties of one colour. */
export interface Side {
  color: Color;
  /** "Duct, duct fitting (31)". */
  what: string;
  /** Commonest first. */
  nouns: string[];
  companies: string;
  parties: Party[];
}

const MOST_NOUNS = 2;

export const sidesAmong = (parties: readonly Party[]): Side[] =>
  Array.from(
    groupBy(parties, ({ color }) => color),
    ([color, own]) => {
      const nouns = [...groupBy(own, ({ noun }) => noun)].sort((p, q) => q[1].length - p[1].length);
      const named = nouns.slice(0, MOST_NOUNS).map(([noun]) => noun);
      const words = capitalize([...named, ...(nouns.length > MOST_NOUNS ? ['other'] : [])].join(', '));
      const what = own.length > 1 ? `${words} (${formatCount(own.length)})` : words;
      return {
        color,
        what,
        nouns: nouns.map(([noun]) => noun),
        companies: unique(own.map(({ company }) => company)).join(', '),
        parties: own,
      };
    },
  );

export const legendEntriesOf = (parties: readonly Party[], volumes: Look['volumes']): Legend['entries'] => [
  ...sidesAmong(parties).map(({ color, what, companies }) => ({ color, label: `${companies}: ${what}` })),
  ...volumes.flatMap(({ color, label, corners }) => (label && corners.length ? [{ color, label }] : [])),
];
