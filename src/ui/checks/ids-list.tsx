import { ChevronRight, CircleCheck, CircleDashed, CircleX, FileCheck, Trash2, TriangleAlert } from 'lucide-react';
import { counted, formatCount } from '../../core/base/text';
import type { IdsFile } from '../../core/features/checks/checks';
import type { SpecificationSummary } from '../../core/features/checks/ids-summary';
import { removeIds } from '../../store/checks/rules';
import { showFailuresOf } from '../../store/checks/view';
import { useProject } from '../../store/project/project';
import { Callout, Empty, Facts } from '../controls/blocks';
import { Button, IconButton } from '../controls/button';
import { CommandButton } from '../controls/command-controls';
import { withMenu } from '../controls/context-menu';
import { CHECK_COMMANDS } from './commands';

/** A long list of allowed values scrolls, rather than pushing all else out of sight. */
const Sentence = ({ text }: { text: string }) => (
  <p className="sentence" tabIndex={text.length > 150 ? 0 : undefined}>
    {text}
  </p>
);

function Specification({ specification }: { specification: SpecificationSummary }) {
  const { ruleId, name, passes, reason, applicable, passed, failed, notes, requirements } = specification;
  const [Icon, verdict] = !passes
    ? [CircleX, 'Fails']
    : applicable
      ? [CircleCheck, 'Passes']
      : [CircleDashed, 'Applies to nothing'];
  return (
    <details className="section specification ruled">
      <summary
        {...withMenu(() => [
          [{ label: 'Show its failures', isEnabled: () => failed > 0, run: () => showFailuresOf(ruleId) }],
          [CHECK_COMMANDS.run, CHECK_COMMANDS.ids],
        ])}
      >
        <ChevronRight />
        <span className="row" data-verdict={verdict}>
          <Icon role="img" aria-hidden={false} aria-label={verdict} />
        </span>
        <span className="grow">{name}</span>
        {notes.length > 0 && (
          <TriangleAlert role="img" aria-hidden={false} aria-label="Has notes" className="warning" />
        )}
        <span className="muted small number">
          {applicable ? `${formatCount(passed)} of ${formatCount(applicable)} pass` : 'None apply'}
        </span>
      </summary>
      <div className="section-body stack tight">
        {reason && <Callout tone={passes ? 'info' : 'error'}>{reason}</Callout>}
        {notes.map(({ text, fileNames }) => (
          <Callout key={text} tone="warning">
            <span title={fileNames.join('\n')}>{text}</span>
          </Callout>
        ))}
        <Facts
          facts={[
            ['About', specification.description],
            ['Applies to', <Sentence text={specification.appliesTo} />],
            ['How many', specification.cardinality],
            [
              'Requires',
              requirements.length > 0 && requirements.map((text, index) => <Sentence key={index} text={text} />),
            ],
            ['What to do', specification.instructions],
          ]}
        />
        {failed > 0 && <Button onClick={() => showFailuresOf(ruleId)}>Show {counted(failed, 'failure')}</Button>}
      </div>
    </details>
  );
}

function IdsSection({ file }: { file: IdsFile }) {
  const specifications = file.summary?.specifications;
  const passing = specifications?.filter(({ passes }) => passes).length;
  return (
    <section aria-label={file.fileName}>
      <header className="ids-head row ruled">
        <div className="grow">
          <h2>{file.title || file.fileName}</h2>
          <p className="muted small">
            {file.fileName} ·{' '}
            {specifications ? `${passing} of ${counted(specifications.length, 'specification')} met` : 'not run yet'}
          </p>
        </div>
        <IconButton icon={Trash2} label={`Remove ${file.fileName}`} onClick={() => removeIds(file)} />
      </header>
      {specifications?.map((one) => (
        <Specification key={one.ruleId} specification={one} />
      ))}
    </section>
  );
}

export function IdsList() {
  const files = useProject(({ checks }) => checks.ids);
  if (files.length === 0) {
    return (
      <Empty
        icon={FileCheck}
        title="Check against an IDS"
        text="An Information Delivery Specification says which data the models must hold. Load one to see what meets it, and why the rest does not."
      >
        <CommandButton command={CHECK_COMMANDS.ids} variant="primary" />
      </Empty>
    );
  }
  return (
    <>
      <div className="scroll">
        {files.map((file) => (
          <IdsSection key={file.title} file={file} />
        ))}
      </div>
      <footer className="list-footer row">
        <span className="grow" />
        <CommandButton command={CHECK_COMMANDS.ids} />
      </footer>
    </>
  );
}
