/** Moves as the JSON described in docs/command.md. */
import { elementJson, refOf } from '../../model/federation/element-ref';
import { locate, type ElementId, type Federation } from '../../model/federation/federation';
import { hitInTurn, type Clash } from '../clash/clash';
import type { Move, Remedy } from './remedy';

/** `named` is the element that the move is given for, and so is not listed. */
function moveJson(federation: Federation, { offset, summary, moving, reconnect, warning }: Move, named?: ElementId) {
  const listOf = (ids: ElementId[]) => ids.map((id) => elementJson(refOf(locate(federation, id))));
  return {
    moveMm: offset.map((metres) => Math.round(metres * 1e5) / 100 + 0),
    with: listOf(moving.filter((id) => id !== named)),
    reconnect: listOf(reconnect),
    summary,
    warning,
  };
}

export function suggestionJson(federation: Federation, clash: Clash, { move, blocked }: Remedy) {
  const element = clash.advice?.moves === 1 ? ('b' as const) : ('a' as const);
  if (!move) return { suggestion: null, blocked };
  return { suggestion: { element, ...moveJson(federation, move, hitInTurn(federation, clash)?.a) } };
}

/** For a row, `with` lists all that moves. */
export const rowSuggestionJson = (federation: Federation, { move, blocked }: Remedy) =>
  move ? { suggestion: moveJson(federation, move) } : { suggestion: null, blocked };
