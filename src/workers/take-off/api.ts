import { resultOrReason } from '../../core/base/errors';
import type { Workbook } from '../../core/base/files/workbook';
import type { UnitSystem } from '../../core/base/units';
import { heightsToSvg, heightsToXlsx } from '../../core/features/heights/export';
import { mapHeights, type MappedZone } from '../../core/features/heights/map';
import type { Listing, TakeOff, TakeOffKind } from '../../core/features/take-off/common/take-off';
import { DERIVE } from '../../core/features/take-off/derive';
import { listingToCsv, takeOffToIfc, takeOffToXlsx } from '../../core/features/take-off/export';
import type { TakeOffSettings } from '../../core/features/take-off/settings';
import { pictureOf, type Picture } from '../../core/features/take-off/view';
import { HeldModels } from '../pool/held-models';

export class TakeOffApi extends HeldModels {
  /** Gives the reason instead, if the models have nothing to derive it from. */
  derive(kind: TakeOffKind, settings: TakeOffSettings): { takeOff: TakeOff; picture: Picture } | string {
    return resultOrReason(() => {
      const { takeOff } = DERIVE[kind](this.federation, settings);
      return { takeOff, picture: pictureOf(takeOff) };
    });
  }

  /** Gives the reason instead, if nothing is overhead. */
  mapHeights(): MappedZone[] | string {
    return resultOrReason(() => mapHeights(this.federation));
  }

  heightsToSvg(zones: MappedZone[], asked: number | undefined, units: UnitSystem): string {
    return heightsToSvg(this.federation, zones, asked, units);
  }

  heightsToXlsx = heightsToXlsx;

  toIfc(takeOff: TakeOff, projectName: string): ReturnType<typeof takeOffToIfc> {
    return takeOffToIfc(this.federation, takeOff, projectName);
  }

  toXlsx(takeOff: TakeOff, units: UnitSystem): Promise<Workbook> {
    return takeOffToXlsx(takeOff, units);
  }

  toCsv(listing: Listing, units: UnitSystem): string {
    return listingToCsv(listing, units);
  }
}
