import { unique } from '../../base/collections';
import { compareText } from '../../base/text';
import { surveyOf } from '../../building/survey/survey';
import { tradeOfReading } from '../../building/thing';
import type { Federation } from '../../model/federation/federation';
import { DISCIPLINES } from '../../model/survey';
import { is } from '../../query/query';
import { DEFAULT_TEST, type ClashTest } from './clash-test';

const rankOf = (trade: string): number => [...DISCIPLINES, trade].indexOf(trade);

/** The built-in ones first, in their order. */
const byRank = (p: string, q: string): number => rankOf(p) - rankOf(q) || compareText(p, q);

export const tradesOf = ({ members }: Federation): string[] =>
  unique(
    members.flatMap((member) => [
      member.trade,
      ...surveyOf(member).readings.map((reading) => tradeOfReading(member, reading)),
    ]),
  ).sort(byRank);

/** The test for one cell of the matrix. Within a trade it looks inside each model too. */
export function tradeTest(one: string, other: string): ClashTest {
  const [b, a] = [one, other].sort(byRank);
  return {
    ...DEFAULT_TEST,
    id: `trades:${unique([a, b]).join('+')}`,
    name: a === b ? `Within ${a}` : `${a} against ${b}`,
    a: is('trade', a),
    b: is('trade', b),
    scope: 'all',
  };
}
