import { messageOf } from '../../base/errors';
import type { UnitSystem } from '../../base/units';
import { bySeverity } from '../../findings/finding';
import type { Federation } from '../../model/federation/federation';
import { elementsOf } from '../../model/federation/located';
import { Site } from '../../model/federation/site';
import type { Fault, Rule, RuleContext, RuleReport, RuleRun } from './rule/rule';
import { gatherByModel } from './rule/whole-model';
import { toFailure } from './to-failure';

/** The least step in progress that is worth telling. */
const PROGRESS_STEP = 0.02;

/** Runs rules on one set of models. */
export class RuleRunner {
  private readonly site: Site;

  constructor(
    private readonly federation: Federation,
    private readonly units: UnitSystem = 'metric',
  ) {
    this.site = new Site(federation);
  }

  /** Never throws. A rule that does is reported as crashed, without its failures, since they are incomplete. */
  run(rule: Rule, onProgress: (share: number) => void = () => {}): RuleRun {
    try {
      return this.attempt(rule, onProgress);
    } catch (error) {
      return unfinished(rule, 'crashed', `The rule stopped with an error: ${messageOf(error)}`);
    }
  }

  private attempt(rule: Rule, onProgress: (share: number) => void): RuleRun {
    const { federation, site, units } = this;
    const faults: Fault[] = [];
    const notes: string[] = [];
    let told = 0;
    const context: RuleContext = {
      federation,
      site,
      units,
      fail: (fault) => void faults.push(fault),
      note: (text) => void notes.push(text),
      progress: (share) => void (share - told >= PROGRESS_STEP && onProgress((told = share))),
    };
    const steps = rule.start(context);
    if ('cannotApply' in steps) return unfinished(rule, 'inapplicable', steps.cannotApply);

    const filter = rule.filter?.bind(rule);
    const elements = filter ? federation.members.flatMap((member) => elementsOf(member, filter)) : [];
    if (filter && elements.length === 0) notes.push('The models have no element that it applies to.');
    for (let done = 0; steps.checkElement && done < elements.length; done++) {
      steps.checkElement(elements[done]);
      context.progress(done / elements.length);
    }
    steps.finish?.(elements);

    const gathered = rule.wholeModel ? gatherByModel(faults, elements, rule.wholeModel) : faults;
    const checked = (filter ? elements : federation.members).length;
    return {
      report: { id: rule.id, name: rule.name, state: 'checked', checked, notes },
      failures: gathered.map((fault) => toFailure(federation, rule, fault)).sort(bySeverity),
    };
  }
}

const unfinished = ({ id, name }: Rule, state: RuleReport['state'], reason: string): RuleRun => ({
  report: { id, name, state, checked: 0, notes: [reason] },
  failures: [],
});
