/** What the user has said of two models, which are named as in the project. */
export interface Ruling {
  model: string;
  other: string;
  /** Whether `model` takes the place of `other`, or the two show different things. */
  answer: 'supersedes' | 'different';
}

export const rulingOn = (rulings: readonly Ruling[], p: string, q: string): Ruling | undefined =>
  rulings.find(({ model, other }) => (model === p && other === q) || (model === q && other === p));

interface Ruled {
  name: string;
  corrections: { rulings: readonly Ruling[] };
}

export const areDifferent = (p: Ruled, q: Ruled): boolean =>
  rulingOn(p.corrections.rulings, p.name, q.name)?.answer === 'different';
