import { BUILT_IN_RULES } from '../../src/core/features/checks/built-in/registry';
import { RuleRunner } from '../../src/core/features/checks/run-rule';
import { federationOf } from './models';
import { block } from './shapes';

export const runRule = (federation, id) =>
  new RuleRunner(federation).run(BUILT_IN_RULES.find((rule) => rule.id === id));

/** Runs a built-in rule, which must not crash, on one model for each drawing function. */
export async function check(id, drawings, options) {
  const { report, failures } = runRule(await federationOf(drawings, options), id);
  if (report.state === 'crashed') throw new Error(report.notes[0]);
  return { report, failures, names: failures.map(namesOf).sort() };
}

export const namesOf = ({ elements }) => elements.map(({ name }) => name).join(' + ');

/** Adds a box, in millimetres. */
export const add = (ifc, ifcClass, name, min, max, more = {}) =>
  ifc.element({ ifcClass, name, shapes: [block(min, max)], ...more });

/** Metre cubes in a row, each with what `more` gives it. */
export function addRow(ifc, ifcClass, count, more = () => ({})) {
  for (let i = 0; i < count; i++)
    add(ifc, ifcClass, `Item ${i}`, [2000 * i, 0, 0], [2000 * i + 1000, 1000, 1000], more(i));
}
