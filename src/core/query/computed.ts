/** Properties by name, whether the file states them or a formula works them out. */
import { getOrCreate, memoize, memoizeLast, unique } from '../base/collections';
import { InputError, isInputError, resultOrReason } from '../base/errors';
import { capitalize } from '../base/text';
import { classOf, nounOf, wholesOf } from '../model/element';
import type { Member } from '../model/federation/federation';
import { compileFormula, type Compute, type Formula, type LookUp } from '../model/formula/formula';
import { propertyOfValue, valueOfProperty } from '../model/formula/value';
import { propertiesNamed, type Property } from '../model/properties';
import { attributesOf } from './attributes';
import { isMeasure, measure } from './measures';

const ATTRIBUTES = [
  'name',
  'type',
  'storey',
  'system',
  'material',
  'tag',
  'description',
  'objectType',
  'predefinedType',
  'classification',
  'model',
  'trade',
  'version',
  'guid',
] as const;
const ALIASES = new Map(Object.entries({ globalid: 'guid' }));

/** Formulas may build on one another this many deep. */
const DEEPEST = 40;

export const formulaNamed = (formulas: readonly Formula[], name: string): Formula | undefined =>
  formulas.find((one) => one.name.trim().toLowerCase() === name.trim().toLowerCase());

/** Undefined if it is no attribute or measure. A part with no value of its own has that of its whole. */
function builtIn(word: string): ((member: Member) => Compute) | undefined {
  const name = ALIASES.get(word.toLowerCase()) ?? word.toLowerCase();
  if (isMeasure(name)) return (member) => (row) => valueOfProperty(measure(name, { member, model: member.model, row }));
  if (name === 'class')
    return ({ model }) =>
      (row) =>
        classOf(model, row).lineage[0];
  if (name === 'kind')
    return ({ model }) =>
      (row) =>
        capitalize(nounOf(model, row));
  const field = ATTRIBUTES.find((one) => one.toLowerCase() === name);
  return (
    field &&
    ((member) => {
      const read = attributesOf(member, field);
      const textOf = (row: number) =>
        unique(read(row).slice(0, field === 'classification' ? 1 : undefined))
          .filter(Boolean)
          .join(', ');
      return (row) => [row, ...wholesOf(member.model, row)].map(textOf).find(Boolean) ?? null;
    })
  );
}

/** With no member it only checks. Each formula is worked out once for an element, however often it is named. */
function compilerOf(formulas: readonly Formula[], member?: Member): (formula: Formula) => Compute {
  const known = new Map<Formula, Compute>();
  function compile(formula: Formula, within: Formula[]): Compute {
    if (within.includes(formula))
      throw new InputError(
        `It goes in a circle: ${[...within.slice(within.indexOf(formula)), formula].map(({ name }) => name).join(' → ')}.`,
      );
    if (within.length > DEEPEST) throw new InputError(`It builds on others more than ${DEEPEST} deep.`);
    const lookUp: LookUp = (name, isBracketed) => {
      const [own, other] = [isBracketed ? undefined : builtIn(name), formulaNamed(formulas, name)];
      if (!own && other) return compile(other, [...within, formula]);
      if (!own && !isBracketed)
        throw new InputError(
          `"${name}" is no attribute, measure or unit. A property goes in square brackets: [${name}].`,
        );
      if (!member) return () => null;
      if (own) return own(member);
      const read = propertiesNamed(member.model, name);
      return (row) => [row, ...wholesOf(member.model, row)].flatMap(read).map(valueOfProperty).at(0) ?? null;
    };
    return getOrCreate(known, formula, () => memoizeLast(compileFormula(formula.formula, lookUp)));
  }
  return (formula) => compile(formula, []);
}

/** What is wrong with one of these formulas, whatever the models. */
export const faultOf = (formula: Formula, formulas: readonly Formula[]): string | undefined =>
  resultOrReason(() => void compilerOf(formulas)(formula));

const compilerFor = memoize((member: Member) => compilerOf(member.formulas, member));

/** Its value is null where something is missing, and where it has a `fault`. */
export function computedProperty(member: Member, formula: Formula, row: number): Property {
  const { name } = formula;
  try {
    return { name, ...propertyOfValue(compilerFor(member)(formula)(row)) };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { name, value: null, unit: undefined, fault: error.message };
  }
}

/** A computed property hides the files' of the same name, which are still found with their set's. */
export function propertyReader(member: Member, path: string): (row: number) => Property[] {
  const formula = formulaNamed(member.formulas, path);
  return formula ? (row) => [computedProperty(member, formula, row)] : propertiesNamed(member.model, path);
}
