/** Insulation, and the run that it is on. */
import { listAt, maxBy, memoize } from '../../base/collections';
import { isA } from '../../model/element';
import { reachOf, shareWithin } from '../../model/federation/form';
import { RUNS } from '../sorts/sorts';
import { around, seenAt, type Seen } from './seen';

/** Metres. */
const THICKEST = 0.2;

const mayWrap = ({ model, row, reading }: Seen): boolean =>
  isA(model, row, 'IfcCovering') && reading.sort !== 'ceiling' && model.elements.predefinedType[row] !== 'FLOORING';

/** Across its two shorter sides it is centred on the run, and a little larger. */
function sheathes({ form }: Seen, run: Seen): boolean {
  const fitting = form.axes.filter((axis, i) => {
    const [low, high] = reachOf(run.form, axis, form.centre);
    const spare = (form.size[i] - high + low) / 2;
    return Math.abs(low + high) / 2 < 0.01 + spare / 2 && spare > -0.002 && spare < THICKEST;
  });
  const isOverIt = shareWithin(run.form, form, 0.005) > 0.5 || shareWithin(form, run.form, THICKEST) > 0.5;
  return fitting.length >= 2 && isOverIt && form.size[0] < run.form.size[2] + 2 * THICKEST;
}

/** As the file says, else the run that it lies round, in any model. */
const findWrapped = memoize((one: Seen): { run?: Seen } => {
  const { member, model, row } = one;
  const stated = listAt(model.elements.covered, row).find((own) => isA(model, own, 'IfcDistributionElement'));
  if (stated !== undefined) return { run: seenAt(member, stated) };
  const runs = around(one, 'services').filter(
    (run) => RUNS.includes(run.reading.sort) && !mayWrap(run) && sheathes(one, run),
  );
  return { run: maxBy(runs, (run) => shareWithin(one.form, run.form, THICKEST)) };
});

export const wrappedBy = (one: Seen): Seen | undefined => (mayWrap(one) ? findWrapped(one).run : undefined);
