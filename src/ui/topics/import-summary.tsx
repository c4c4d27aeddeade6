import { counted } from '../../core/base/text';
import { useImports, type Import } from '../../store/bcf/imports';
import { showPanel } from '../../store/shell/layout';
import { Callout } from '../controls/blocks';
import { Closer, Dialog } from '../controls/dialog';

function Outcome({ outcome: { fileName, count, changes, warnings } }: { outcome: Import }) {
  const changed = changes.filter(({ isNew }) => !isNew);
  const added = changes.length - changed.length;
  return (
    <section className="stack tight">
      <h3>{fileName}</h3>
      <p className="muted">
        {changes.length
          ? `${counted(count, 'topic')}: ${added} new, ${changed.length} changed, ${count - changes.length} as they were.`
          : `Its ${counted(count, 'topic')} brought nothing new.`}
      </p>
      {changed.map(({ topic, notes }, index) => (
        <p key={index} className="small">
          <strong>
            {topic.number}. {topic.title}
          </strong>
          <br />
          {notes.join(' · ')}
        </p>
      ))}
      {warnings.map((warning, index) => (
        <Callout key={index} tone="warning">
          {warning}
        </Callout>
      ))}
    </section>
  );
}

export function ImportSummary() {
  const imports = useImports((state) => state.imports);
  function close(): void {
    useImports.setState({ imports: [] });
    showPanel('Issues');
  }
  return (
    imports.length > 0 && (
      <Closer value={close}>
        <Dialog title="BCF imported" width={560}>
          {imports.map((outcome, index) => (
            <Outcome key={index} outcome={outcome} />
          ))}
        </Dialog>
      </Closer>
    )
  );
}
