/** A model that does not stand where the others do. Until it is put right, none of its clashes means anything. */
import { withoutExtension } from '../../../base/text';
import { formatDistance, type UnitSystem } from '../../../base/units';
import type { Federation } from '../../../model/federation/federation';
import { misplacementsIn } from '../../checks/misplacement/misplacements';
import type { Case, Kind } from './kind';

export function shiftedModels(federation: Federation, units: UnitSystem): Kind {
  const shifted = misplacementsIn(federation, units).filter(({ shift }) => shift);
  const faultOf = (row: Case) =>
    shifted.find(({ modelId }) =>
      row.every(({ contact }) => contact.things.filter(({ member }) => member.id === modelId).length === 1),
    );
  const memberOf = (row: Case) => federation.byId.get(faultOf(row)?.modelId ?? -1);
  return {
    keyOf: (row) => memberOf(row)?.name,
    companyOf: (row) => memberOf(row)?.company,
    word([row]) {
      const { why = '', shift: [x, y] = [0, 0] } = faultOf(row) ?? {};
      return {
        subject: `${withoutExtension(memberOf(row)?.name ?? '')} is shifted against the other models`,
        figures: `it must move ${formatDistance(x, units)} in x and ${formatDistance(y, units)} in y`,
        account: why,
        request: 'Export the model again, on the agreed origin. Until then these clashes mean little.',
      };
    },
  };
}
