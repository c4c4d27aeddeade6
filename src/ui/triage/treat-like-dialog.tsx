import { useMemo, useState } from 'react';
import type { AdvisedClash } from '../../core/features/triage/advise';
import { LIKENESS_LABELS, sidesLike, type Likeness } from '../../core/features/triage/likeness';
import type { TriageRule } from '../../core/features/triage/rules';
import { pileOf } from '../../core/findings/agenda';
import { currentFederation } from '../../store/project/project';
import { changeTriage } from '../../store/triage/settings';
import { Section } from '../controls/blocks';
import { Dialog } from '../controls/dialog';
import { Field, optionsOf, Select } from '../controls/fields';
import { describeSide, RuleConditions, RuleEffect, RuleOutcome, useRules } from './rule-form';

function ruleLike(clashes: AdvisedClash[]): TriageRule {
  const [{ advice }] = clashes;
  const verdict = pileOf(advice.verdict) === 'aside' ? 'fix' : 'expected';
  const sides = sidesLike(currentFederation(), clashes, 'types');
  return {
    ...sides,
    meets: 'any',
    verdict,
    priority: verdict === 'fix' ? 'Normal' : 'Low',
    reason: advice.title,
    enabled: true,
  };
}

/** The rule goes to the top of the table. */
export default function TreatLikeDialog({ clashes }: { clashes: AdvisedClash[] }) {
  const known = useRules();
  const [likeness, setLikeness] = useState<Likeness>('types');
  const [rule, setRule] = useState(() => ruleLike(clashes));
  const rules = useMemo(() => [rule, ...known], [rule, known]);
  function widen(chosen: Likeness): void {
    setLikeness(chosen);
    setRule({ ...rule, ...sidesLike(currentFederation(), clashes, chosen) });
  }
  return (
    <Dialog
      title="Treat all like this as…"
      width={560}
      action={{ label: 'Add the rule', run: () => changeTriage('Add a triage rule', { rules }) }}
    >
      <Field label={`${describeSide(rule.a)} against ${describeSide(rule.b).toLowerCase()}`}>
        <Select options={optionsOf(LIKENESS_LABELS)} value={likeness} onChange={widen} />
      </Field>
      <RuleOutcome rule={rule} onChange={setRule} />
      <RuleEffect rules={rules} index={0} />
      <Section title="Conditions" isOpen={false}>
        <RuleConditions rule={rule} onChange={setRule} />
      </Section>
    </Dialog>
  );
}
