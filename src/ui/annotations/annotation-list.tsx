import { Trash2 } from 'lucide-react';
import { groupBy } from '../../core/base/collections';
import { counted } from '../../core/base/text';
import { MEASURE_LABELS, type Annotation, type Redline } from '../../core/features/annotations/annotation';
import { partsOfLine, readingOf } from '../../core/features/annotations/measure';
import { headingOf } from '../../core/query/column';
import { deleteAnnotations, isInView, useAnnotating } from '../../store/annotations/annotations';
import { useUnits } from '../../store/base/settings';
import { useFederation, useProject } from '../../store/project/project';
import { viewport } from '../../store/view/viewport';
import { Section } from '../controls/blocks';
import { IconButton } from '../controls/button';
import { withMenu } from '../controls/context-menu';
import { ANNOTATION_COMMANDS } from './commands';

interface EntryProps {
  label: string;
  detail: string;
  annotations: Annotation[];
  onChoose?: () => void;
}

function Entry({ label, detail, annotations, onChoose }: EntryProps) {
  function choose(): void {
    useAnnotating.setState({ chosen: new Set(annotations.map(({ id }) => id)) });
    onChoose?.();
  }
  return (
    <div className="row" {...withMenu(() => (choose(), [[ANNOTATION_COMMANDS.remove]]))}>
      <button className="grow row" title={`${label}: ${detail}`} onClick={choose}>
        <span className="clip">{label}</span>
        <span className="grow clip muted small">{detail}</span>
      </button>
      <IconButton icon={Trash2} label={`Delete ${label}`} onClick={() => deleteAnnotations(annotations)} />
    </div>
  );
}

export function AnnotationList() {
  const federation = useFederation();
  const units = useUnits();
  const annotations = useProject((project) => project.annotations);
  const tags = groupBy(
    annotations.filter((one) => one.type === 'tag'),
    ({ column }) => headingOf(column),
  );
  const redlines = annotations.filter((one) => one.type === 'redline');
  const sheets = groupBy(redlines, (redline) => redlines.find((first) => isInView(first, redline.camera)) as Redline);
  return (
    <Section title="Measurements, tags and markup">
      {annotations.length === 0 && (
        <p className="muted small">
          Add them from the toolbar under the model. Tags that find no room show a dot until you zoom in.
        </p>
      )}
      <div className="pick-list">
        {annotations.map(
          (one) =>
            one.type === 'measurement' && (
              <Entry
                key={one.id}
                label={readingOf(federation, one, units).split('\n')[0]}
                detail={[MEASURE_LABELS[one.kind], partsOfLine(one, units)].filter(Boolean).join(': ')}
                annotations={[one]}
              />
            ),
        )}
        {Array.from(tags, ([heading, own]) => (
          <Entry key={heading} label={counted(own.length, 'tag')} detail={heading} annotations={own} />
        ))}
        {Array.from(sheets, ([first, own], index) => (
          <Entry
            key={first.id}
            label={`Markup ${index + 1}`}
            detail={own.find(({ text }) => text)?.text ?? counted(own.length, 'shape')}
            annotations={own}
            onChoose={() => viewport()?.flyTo(first.camera)}
          />
        ))}
      </div>
    </Section>
  );
}
