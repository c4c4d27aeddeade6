/** Matches by following every path through an automaton at once, so that no pattern takes exponential time. */
import { InputError } from '../../../base/errors';
import { formatCount } from '../../../base/text';
import type { CharacterSet } from './character-sets';
import { parsePattern, type PatternNode } from './parse-pattern';

/** A state with no set is passed without taking a character. */
interface State {
  set?: CharacterSet;
  next: State[];
}

const MOST_PARTS = 100_000;

function buildAutomaton(root: PatternNode, end: State): State {
  let partCount = 0;
  function build(node: PatternNode, after: State): State {
    if (++partCount > MOST_PARTS)
      throw new InputError(`with its repeats written out it has more than ${formatCount(MOST_PARTS)} parts`);
    switch (node.kind) {
      case 'character':
        return { set: node.set, next: [after] };
      case 'sequence':
        return node.parts.reduceRight((next, part) => build(part, next), after);
      case 'choice':
        return { next: node.parts.map((part) => build(part, after)) };
      case 'repeat': {
        let start = after;
        if (node.max === Infinity) {
          start = { next: [after] };
          start.next.push(build(node.part, start));
        } else {
          for (let count = node.min; count < node.max; count++) start = { next: [build(node.part, start), after] };
        }
        for (let count = 0; count < node.min; count++) start = build(node.part, start);
        return start;
      }
    }
  }
  return build(root, end);
}

/** Adds the states that are reached without taking a character. */
function spread(states: Set<State>): Set<State> {
  for (const state of states) if (!state.set) for (const next of state.next) states.add(next);
  return states;
}

/** A test of whole texts. An InputError says what is wrong with the pattern, as a clause. */
export function compilePattern(pattern: string): (text: string) => boolean {
  const end: State = { next: [] };
  const starts = spread(new Set([buildAutomaton(parsePattern(pattern), end)]));
  return (text) => {
    let states = starts;
    for (const character of text) {
      const reached = new Set<State>();
      for (const state of states) if (state.set?.(character)) reached.add(state.next[0]);
      if (reached.size === 0) return false;
      states = spread(reached);
    }
    return states.has(end);
  };
}
