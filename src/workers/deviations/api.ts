import { resultOrReason } from '../../core/base/errors';
import type { UnitSystem } from '../../core/base/units';
import { compareModels } from '../../core/features/deviations/compare';
import type { DesignComparison, Deviation } from '../../core/features/deviations/deviation';
import { Site } from '../../core/model/federation/site';
import { HeldModels } from '../pool/held-models';

export class DeviationApi extends HeldModels {
  /** Gives the reason instead, if the two cannot be compared. */
  compare(comparison: DesignComparison, units: UnitSystem): Deviation[] | string {
    return resultOrReason(() => compareModels(new Site(this.federation), comparison, units));
  }
}
