import { unique } from '../../base/collections';
import type { Federation } from '../../model/federation/federation';
import { TRADES, type Trade } from '../../model/federation/trade';
import { is } from '../../model/query/query';
import { DEFAULT_TEST, type ClashTest } from './clash-test';

export const tradesOf = ({ members }: Federation): Trade[] =>
  TRADES.filter((trade) => members.some((member) => member.trade === trade));

/** The test for one cell of the matrix. Within a trade it looks inside each model too. */
export function tradeTest(one: Trade, other: Trade): ClashTest {
  const [a, b] = [one, other].sort((p, q) => TRADES.indexOf(q) - TRADES.indexOf(p));
  return {
    ...DEFAULT_TEST,
    id: `trades:${unique([a, b]).join('+')}`,
    name: a === b ? `Within ${a}` : `${a} against ${b}`,
    a: is('trade', a),
    b: is('trade', b),
    scope: 'all',
  };
}
