/** The models that a take-off reads. Those that one has made are left out, or a rerun would feed on itself. */
import { memoize } from '../../../base/collections';
import { solidRowsOf } from '../../../model/element';
import type { Federation, Located, Member } from '../../../model/federation/federation';
import { elementsOf } from '../../../model/federation/located';
import type { Model } from '../../../model/model';
import { propertiesNamed } from '../../../model/properties';

export const TAKE_OFF_SET = 'Plenum_TakeOff';

/** The kind of take-off that all of the model came from, if it did. */
export const takeOffKindOf = memoize((model: Model) => {
  const [kindOf, rows] = [propertiesNamed(model, `${TAKE_OFF_SET}.Kind`), solidRowsOf(model)];
  return rows.length && rows.every((row) => kindOf(row).length) ? kindOf(rows[0])[0].value : undefined;
});

const sourceModelsOf = ({ members }: Federation): Member[] => members.filter(({ model }) => !takeOffKindOf(model));

export const sourcesIn = (federation: Federation, filter: (element: Located) => boolean): Located[] =>
  sourceModelsOf(federation).flatMap((member) => elementsOf(member, filter));
