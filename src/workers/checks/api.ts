import type { UnitSystem } from '../../core/base/units';
import { BUILT_IN_RULES } from '../../core/features/checks/built-in/registry';
import { compileUserRule } from '../../core/features/checks/compile-user-rule';
import type { RuleRun } from '../../core/features/checks/rule/rule';
import { RuleRunner } from '../../core/features/checks/run-rule';
import type { UserRule } from '../../core/features/checks/user-rule';
import type { Federation } from '../../core/model/federation/federation';
import type { SelectionSet } from '../../core/query/query';

/** The id of a built-in rule, or a user's rule. */
export type ChosenRule = string | UserRule;

export class CheckApi {
  private runner: RuleRunner | undefined;

  open(federation: Federation, units: UnitSystem): void {
    this.runner = new RuleRunner(federation, units);
  }

  run(chosen: ChosenRule, sets: readonly SelectionSet[], onProgress: (share: number) => void): RuleRun {
    if (!this.runner) throw new Error('No models are open.');
    if (typeof chosen !== 'string') return this.runner.run(compileUserRule(chosen, sets), onProgress);
    const rule = BUILT_IN_RULES.find(({ id }) => id === chosen);
    if (!rule) throw new Error(`There is no built-in rule "${chosen}".`);
    return this.runner.run(rule, onProgress);
  }

  close(): void {
    this.runner = undefined;
  }
}
