import './findings.css';
import { X } from 'lucide-react';
import { resolve, resolveAll, type ElementRef } from '../../core/federation/element-ref';
import { placeOf } from '../../core/federation/place';
import { labelOf } from '../../core/model/element';
import { withoutExtension } from '../../core/text';
import { sideColorOf } from '../../core/view/finding-view';
import { clearFocus, useFocus } from '../../store/focus';
import { useFederation } from '../../store/project';
import { selectElements } from '../../store/view';
import { Facts, Swatch } from '../controls/blocks';
import { IconButton } from '../controls/button';

function ElementChip({ element, index }: { element: ElementRef; index: number }) {
  const federation = useFederation();
  const found = resolve(federation, element);
  return (
    <button
      className="element-chip row small"
      disabled={!found}
      title={found ? 'Select it' : 'It is not in the open models'}
      onClick={() => selectElements(resolveAll(federation, [element]))}
    >
      <Swatch color={sideColorOf(index)} />
      <span className="grow clip">{found ? labelOf(found.model, found.row) : element.name || element.class}</span>
      <span className="muted clip">{withoutExtension(element.model)}</span>
    </button>
  );
}

/** Says what the 3D view is showing. */
export function FocusCard() {
  const federation = useFederation();
  const { finding, view } = useFocus();
  if (!finding) return null;
  return (
    <section className="focus-card floating stack tight" aria-label="Finding in focus">
      <header className="row">
        <div className="grow">
          <h2>{finding.title}</h2>
          <p className="muted small">{placeOf(federation, finding.point)}</p>
        </div>
        <IconButton icon={X} label="Leave the finding" keys="Esc" onClick={clearFocus} />
      </header>
      <div className="scroll">
        {finding.elements.map((element, index) => (
          <ElementChip key={index} {...{ element, index }} />
        ))}
      </div>
      {view && <Facts facts={view.facts} />}
    </section>
  );
}
