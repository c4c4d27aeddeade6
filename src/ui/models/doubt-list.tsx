import { labelOf } from '../../core/model/element';
import { countDoubts } from '../../core/model/federation/doubts';
import { elementId, type Member } from '../../core/model/federation/federation';
import { hasShape } from '../../core/model/shapes';
import { selectElements } from '../../store/view/view';
import { zoomTo } from '../../store/view/viewport';
import { Callout } from '../controls/blocks';
import { useCloseDialog } from '../controls/dialog';

/** The elements of one model that gave no mesh, or one that may be wrong. Those that are drawn can be gone to. */
export function DoubtList({ member }: { member: Member }) {
  const { model } = member;
  const close = useCloseDialog();
  function goTo(row: number): void {
    const ids = [elementId(member.id, row)];
    close();
    selectElements(ids);
    zoomTo(ids);
  }
  return (
    <>
      <Callout tone="warning">{countDoubts([model])}.</Callout>
      <ul className="doubt-list stack tight" aria-label="Unchecked and doubtful elements">
        {Array.from(model.doubts, ([row, why]) => (
          <li key={row}>
            <p className="row">
              {hasShape(model.shapes, row) ? (
                <button className="link clip" onClick={() => goTo(row)}>
                  {labelOf(model, row)}
                </button>
              ) : (
                <strong className="clip">{labelOf(model, row)}</strong>
              )}
              <span className="badge">{hasShape(model.shapes, row) ? 'Doubtful' : 'Not checked'}</span>
              <span className="muted small">{model.elements.guid[row]}</span>
            </p>
            <p className="muted small">{why}</p>
          </li>
        ))}
      </ul>
    </>
  );
}
