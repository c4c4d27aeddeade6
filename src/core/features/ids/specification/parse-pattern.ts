/** XML Schema's regular expressions. They have no anchors, back-references or look-around: ^ and $ are characters. */
import { InputError } from '../../../base/errors';
import { allBut, between, codeOf, ESCAPED_SETS, unicodeSet, WILDCARD, type CharacterSet } from './character-sets';

export type PatternNode =
  | { kind: 'character'; set: CharacterSet }
  | { kind: 'sequence' | 'choice'; parts: PatternNode[] }
  | { kind: 'repeat'; part: PatternNode; min: number; max: number };

const DEEPEST_NESTING = 100;

const CONTROLS: Record<string, string | undefined> = { n: '\n', r: '\r', t: '\t' };

const toSet = (item: string | CharacterSet): CharacterSet =>
  typeof item === 'string' ? (character) => character === item : item;

/** An InputError says what is wrong, as a clause. */
export function parsePattern(pattern: string): PatternNode {
  const characters = [...pattern];
  let at = 0;
  const peek = (ahead = 0) => characters.at(at + ahead);

  function take(expected: string): boolean {
    if (peek() !== expected) return false;
    at++;
    return true;
  }

  function takeBraces(): string {
    const end = characters.indexOf('}', at);
    if (end < 0) throw new InputError('a { is not closed');
    const inside = characters.slice(at, end).join('');
    at = end + 1;
    return inside;
  }

  function deeper(depth: number): number {
    if (depth >= DEEPEST_NESTING) throw new InputError(`its brackets are nested more than ${DEEPEST_NESTING} deep`);
    return depth + 1;
  }

  function choice(depth: number): PatternNode {
    const branches: PatternNode[] = [];
    do {
      const parts: PatternNode[] = [];
      while (![undefined, '|', ')'].includes(peek())) parts.push(repeated(atom(depth)));
      branches.push({ kind: 'sequence', parts });
    } while (take('|'));
    return { kind: 'choice', parts: branches };
  }

  function repeated(part: PatternNode): PatternNode {
    const repeat = (min: number, max: number): PatternNode => ({ kind: 'repeat', part, min, max });
    if (take('?')) return repeat(0, 1);
    if (take('*')) return repeat(0, Infinity);
    if (take('+')) return repeat(1, Infinity);
    if (!take('{')) return part;
    const count = takeBraces();
    const [min, max = min] = count.split(',').map((digits) => (digits ? Number(digits) : Infinity));
    if (!/^\d+(,\d*)?$/.test(count) || min > max) throw new InputError(`{${count}} is not a number of repeats`);
    return repeat(min, max);
  }

  function atom(depth: number): PatternNode {
    const character = characters[at++];
    if (character === '(') {
      if (peek() === '?') throw new InputError('IDS patterns have no groups that start with (?');
      const group = choice(deeper(depth));
      if (!take(')')) throw new InputError('a ( is not closed');
      return group;
    }
    if ('?*+{'.includes(character)) throw new InputError(`a ${character} has nothing to repeat`);
    if (character === '[') return { kind: 'character', set: bracketed(deeper(depth)) };
    return { kind: 'character', set: character === '.' ? WILDCARD : toSet(character === '\\' ? escaped() : character) };
  }

  function escaped(): string | CharacterSet {
    const character = characters.at(at++);
    if (character === undefined) throw new InputError('it ends in a backslash');
    // XML Schema lists the punctuation that may be escaped, but published specifications also write \/.
    if (!/[a-z\d]/i.test(character)) return character;
    const letter = character.toLowerCase();
    const name = letter === 'p' && take('{') ? takeBraces() : undefined;
    const set = name === undefined ? ESCAPED_SETS.get(letter) : unicodeSet(name);
    if (set) return character === letter ? set : allBut(set);
    const control = CONTROLS[character];
    if (control) return control;
    throw new InputError(
      name === undefined
        ? `\\${character} has no meaning in an IDS pattern`
        : `${name} is not a Unicode category or a block that Plenum knows`,
    );
  }

  function member(): string | CharacterSet {
    const character = characters.at(at++);
    if (character === undefined) throw new InputError('a [ is not closed');
    return character === '\\' ? escaped() : character;
  }

  function memberOrRange(): CharacterSet {
    const first = member();
    if (typeof first !== 'string' || peek() !== '-' || [']', '['].includes(peek(1) ?? ']')) return toSet(first);
    at++;
    const last = member();
    if (typeof last !== 'string' || codeOf(last) < codeOf(first))
      throw new InputError(`the range from ${first} does not end at a later character`);
    return between(codeOf(first), codeOf(last));
  }

  /** Such as [^0-9], or [a-z-[aeiou]] for the consonants. */
  function bracketed(depth: number): CharacterSet {
    const isNegated = take('^');
    const members: CharacterSet[] = [];
    while (peek() !== ']' && !(peek() === '-' && peek(1) === '[')) members.push(memberOrRange());
    if (members.length === 0) throw new InputError('a [ ] is empty');
    const subtracted = take('-') && take('[') ? bracketed(deeper(depth)) : undefined;
    if (!take(']')) throw new InputError('a [ is not closed');
    return (character) => members.some((set) => set(character)) !== isNegated && !subtracted?.(character);
  }

  const root = choice(0);
  if (at < characters.length) throw new InputError('a ) closes nothing');
  return root;
}
