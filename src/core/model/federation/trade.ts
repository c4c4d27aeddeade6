import { anyOfWords, splitWords, toWords } from '../../base/words';
import { DISCIPLINES, type Discipline } from '../survey';

export interface Trade {
  name: string;
  /** What checks and triage take its models for. */
  discipline: Discipline;
}

export const FIRST_TRADES: readonly Trade[] = DISCIPLINES.map((name) => ({ name, discipline: name }));

export const isServices = (discipline: Discipline): boolean =>
  ['HVAC', 'Plumbing', 'Electrical', 'Fire'].includes(discipline);

/** Gives the trades whose words are in a text. */
export function tradeFinder(words: Partial<Record<Discipline, string>>): (text: string) => Discipline[] {
  const table = Object.entries(words).map(
    ([name, list]) => [name as Discipline, anyOfWords(splitWords(list))] as const,
  );
  return (text) => {
    const own = toWords(text);
    return table.flatMap(([discipline, isIn]) => (isIn(own) ? discipline : []));
  };
}

/** What people call a trade in the name of a file. */
export const tradesNamedIn = tradeFinder({
  Architecture: 'arch, architect*, architekt*, arkitekt*, arquitect*, bouwkund*',
  Structure: 'struct*, estructur*, constructie*, tragwerk*, statik',
  HVAC: 'hvac, mech, mechanical, ventilat*, heating, heizung*, luftung*, cvc',
  Plumbing: 'plumbing, sanitar*, sanitair*, drainage, plomberie',
  Electrical: 'elec, electr*, elektr*, lighting',
  Fire: 'fire, sprinkler*, brandschutz',
  Site: 'landscap*, terrain, terrein',
});
