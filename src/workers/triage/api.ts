import { memoizeLast } from '../../core/base/collections';
import type { UnitSystem } from '../../core/base/units';
import { portraitOf, type Portrait } from '../../core/building/describe';
import { thingOf } from '../../core/building/thing';
import { findUnsureTypes, type UnsureType } from '../../core/building/unsure';
import { misplacementsIn, type Misplacement } from '../../core/features/checks/misplacement/misplacements';
import type { Hit } from '../../core/features/clash/search';
import { crossSectionAt } from '../../core/features/heights/cross-section';
import { Mender, type Mending } from '../../core/features/moves/mender';
import type { Problem } from '../../core/features/moves/problem';
import type { Attempt, Remedy } from '../../core/features/moves/remedy';
import type { OpeningPlan } from '../../core/features/openings/passings';
import { planOpenings, type OpeningsAsked } from '../../core/features/openings/plan';
import type { Meeting } from '../../core/features/triage/meetings/contact';
import { triage, type Triage, type TriageRequest } from '../../core/features/triage/triage';
import type { Outlook } from '../../core/findings/agenda';
import type { CrossSection } from '../../core/findings/cross-section';
import type { Vec3 } from '../../core/geometry/vector';
import { locate, type ElementId } from '../../core/model/federation/federation';
import { siteOf, type Site } from '../../core/model/federation/site';
import { HeldModels } from '../pool/held-models';

/** The settings come as text, since each message brings them as a new object. */
const menderOf = memoizeLast((site: Site, mending: string) => new Mender(site, JSON.parse(mending) as Mending));

/** What is worked out for the list of clashes, and before it. */
export class TriageApi extends HeldModels {
  private meetings: Meeting[] = [];

  /** A long list comes in pieces, so that the page is never held for long. */
  addMeetings(from: number, meetings: Meeting[]): void {
    this.meetings = this.meetings.slice(0, from).concat(meetings);
  }

  triage(request: Omit<TriageRequest, 'meetings'>): Triage {
    return triage(this.federation, { ...request, meetings: this.meetings.splice(0) });
  }

  portraitOf(id: ElementId, units: UnitSystem): Portrait {
    return portraitOf(thingOf(locate(this.federation, id)), units);
  }

  findUnsureTypes(clashing: ElementId[]): UnsureType[] {
    return findUnsureTypes(this.federation, clashing);
  }

  crossSectionAt(place: Pick<Hit, 'a' | 'b' | 'point'>): CrossSection {
    return crossSectionAt(this.federation, place);
  }

  planOpenings(asked: OpeningsAsked): OpeningPlan {
    return planOpenings(this.federation, asked);
  }

  findMisplacements(units: UnitSystem): Misplacement[] {
    return misplacementsIn(this.federation, units);
  }

  findMove(mending: Mending, problem: Problem): Remedy {
    return this.menderFor(mending).findMove(problem);
  }

  tryMove(mending: Mending, problem: Problem, offset: Vec3): Attempt {
    return this.menderFor(mending).tryMove(problem, offset);
  }

  outlookOf(mending: Mending, problem: Problem): Outlook {
    return this.menderFor(mending).outlookOf(problem);
  }

  private menderFor(mending: Mending): Mender {
    return menderOf(siteOf(this.federation), JSON.stringify(mending));
  }
}
