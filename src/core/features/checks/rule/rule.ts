/** What a rule is. See docs/rules.md. */
import type { UnitSystem } from '../../../base/units';
import type { Vec3 } from '../../../geometry/vector';
import type { Federation, Located, Member } from '../../../model/federation/federation';
import type { Site } from '../../../model/federation/site';
import type { Failure, Severity } from './failure';

export interface RuleInfo {
  id: string;
  name: string;
  description: string;
  severity: Severity;
}

/** A failure as a rule states it. It needs elements, models or both. */
export interface Fault extends Pick<Failure, 'title' | 'detail' | 'aspect' | 'items' | 'size' | 'ends' | 'zone'> {
  /** The one at fault comes first. */
  elements?: Located[];
  models?: Member[];
  /** By default, the middle of the first element or model. */
  point?: Vec3;
  /** Metres by which it fails. Greater ones are listed first, and end an approval. */
  excess?: number;
}

export interface RuleContext {
  federation: Federation;
  site: Site;
  /** For the wording. */
  units: UnitSystem;
  fail: (fault: Fault) => void;
  /** Tells the user what was left out, and why. */
  note: (text: string) => void;
  /** For a rule that does its work in `finish`. */
  progress: (share: number) => void;
}

export interface RuleSteps {
  /** Called for each element that passes the filter. */
  checkElement?(element: Located): void;
  /** Called once, with all the elements that passed the filter. */
  finish?(elements: Located[]): void;
}

export interface Rule extends RuleInfo {
  /** A rule about whole models has none. */
  filter?(element: Located): boolean;
  /** Begins a run, and holds its state. A rule that cannot apply to these models returns the reason. */
  start(context: RuleContext): RuleSteps | { cannotApply: string };
  /** Words for the one failure that is given when nearly all of a model fails: "12 of 12 elements `predicate`". */
  wholeModel?: { title: string; noun: string; predicate: string };
}

/** How a rule's run went. */
export interface RuleReport extends Pick<RuleInfo, 'id' | 'name'> {
  /** With `inapplicable` or `crashed`, a note gives the reason, and there are no failures. */
  state: 'checked' | 'inapplicable' | 'crashed';
  /** How many elements passed its filter; models, for a rule that has none. */
  checked: number;
  notes: string[];
}

export interface RuleRun {
  report: RuleReport;
  failures: Failure[];
}
