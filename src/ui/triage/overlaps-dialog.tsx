import { Diff } from 'lucide-react';
import { useId } from 'react';
import './triage.css';
import { counted, withoutExtension } from '../../core/base/text';
import type { Overlap } from '../../core/building/twins';
import { rulingOn, type Ruling } from '../../core/model/federation/rulings';
import { useCurrentTest } from '../../store/clash/tests';
import { compareOverlap } from '../../store/deviations/comparisons';
import { useProject } from '../../store/project/project';
import { useAgenda } from '../../store/triage/agenda';
import { ruleOn } from '../../store/triage/settings';
import { Button } from '../controls/button';
import { Dialog, useCloseDialog } from '../controls/dialog';
import { Select } from '../controls/fields';

function Question({ overlap, overlaps }: { overlap: Overlap; overlaps: Overlap[] }) {
  const { model, other, shown } = overlap;
  const id = useId();
  const closeDialog = useCloseDialog();
  const ruling = useProject(({ triage }) => rulingOn(triage.rulings, model, other));
  const answers: Record<string, Ruling | undefined> = {
    forward: { model, other, answer: 'supersedes' },
    backward: { model: other, other: model, answer: 'supersedes' },
    different: { model, other, answer: 'different' },
  };
  const given = !ruling
    ? ''
    : ruling.answer === 'different'
      ? 'different'
      : ruling.model === model
        ? 'forward'
        : 'backward';
  async function compare(): Promise<void> {
    closeDialog();
    await compareOverlap(given === 'backward' ? { ...overlap, model: other, other: model } : overlap, overlaps);
  }
  return (
    <div className="overlap ruled">
      <span id={id}>
        <strong>{withoutExtension(model)}</strong> shows {counted(shown, 'element')} of{' '}
        <strong>{withoutExtension(other)}</strong>
      </span>
      <Select
        aria-labelledby={id}
        options={[
          ['', 'The first leads'],
          ['forward', 'The first supersedes'],
          ['backward', 'The second supersedes'],
          ['different', 'They are different things'],
        ]}
        value={given}
        onChange={(answer: string) => ruleOn(model, other, answers[answer])}
      />
      <Button icon={Diff} aria-describedby={id} disabled={given === 'different'} onClick={compare}>
        Compare
      </Button>
    </div>
  );
}

export default function OverlapsDialog() {
  const agenda = useAgenda(useCurrentTest().id);
  const overlaps = agenda?.overlaps ?? [];
  return (
    <Dialog title="Models that show the same things" width={860}>
      <p className="muted">
        Their clashes with each other are set aside, and what hits both is listed once, against the one that leads. Say
        that one supersedes the other, and all that the superseded elements hit is set aside. Compare lists where the
        first departs from the second.
      </p>
      <div>
        {overlaps.map((overlap) => (
          <Question key={`${overlap.model}\n${overlap.other}`} {...{ overlap, overlaps }} />
        ))}
      </div>
      {agenda && overlaps.length === 0 && <p>This test has found no two models that show the same things.</p>}
    </Dialog>
  );
}
