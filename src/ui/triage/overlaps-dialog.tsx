import './triage.css';
import { counted, withoutExtension } from '../../core/base/text';
import type { Overlap } from '../../core/features/triage/counterparts';
import { rulingOn, type Ruling } from '../../core/features/triage/rulings';
import { useCurrentTest } from '../../store/clash/tests';
import { useProject } from '../../store/project/project';
import { useAgenda } from '../../store/triage/agenda';
import { changeTriage, ruleOn } from '../../store/triage/settings';
import { Button } from '../controls/button';
import { Dialog } from '../controls/dialog';
import { Select } from '../controls/fields';

function Question({ overlap: { model, other, shown } }: { overlap: Overlap }) {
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
  return (
    <label className="overlap ruled">
      <span>
        <strong>{withoutExtension(model)}</strong> shows {counted(shown, 'element')} of{' '}
        <strong>{withoutExtension(other)}</strong>
      </span>
      <Select
        options={[
          ['', 'Not decided'],
          ['forward', 'The first supersedes'],
          ['backward', 'The second supersedes'],
          ['different', 'They are different things'],
        ]}
        value={given}
        onChange={(answer: string) => ruleOn(model, other, answers[answer])}
      />
    </label>
  );
}

export default function OverlapsDialog() {
  const agenda = useAgenda(useCurrentTest().id);
  const rulings = useProject(({ triage }) => triage.rulings);
  const overlaps = agenda?.overlaps ?? [];
  const undecided = overlaps.filter(({ model, other }) => !rulingOn(rulings, model, other));
  const confirmAll = () =>
    changeTriage('Confirm that models supersede others', {
      rulings: [...rulings, ...undecided.map(({ model, other }): Ruling => ({ model, other, answer: 'supersedes' }))],
    });
  return (
    <Dialog
      title="Models that show the same things"
      width={760}
      buttons={
        <Button disabled={undecided.length === 0} onClick={confirmAll}>
          The first supersedes, in all not decided
        </Button>
      }
    >
      <p className="muted">
        Their clashes with each other are set aside, unless you say that they are different things. Once one supersedes
        the other, what the superseded elements hit in further models is set aside too, so that nothing is listed twice.
      </p>
      <div>
        {overlaps.map((overlap) => (
          <Question key={`${overlap.model}\n${overlap.other}`} overlap={overlap} />
        ))}
      </div>
      {agenda && overlaps.length === 0 && <p>This test has found no two models that show the same things.</p>}
    </Dialog>
  );
}
