import type { UnitSystem } from '../../core/base/units';
import { findMisplacements, type Misplacement } from '../../core/features/checks/misplacement/misplacements';
import { Site } from '../../core/features/checks/rule/site';
import type { Meeting } from '../../core/features/triage/contact';
import { triage, type Triage, type TriageRequest } from '../../core/features/triage/triage';
import { HeldModels } from '../pool/held-models';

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

  findMisplacements(units: UnitSystem): Misplacement[] {
    return findMisplacements(this.federation, new Site(this.federation), units);
  }
}
