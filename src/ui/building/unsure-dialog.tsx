import './building.css';
import type { Remote } from 'comlink';
import { Check, Eye } from 'lucide-react';
import { useId, useState } from 'react';
import { counted } from '../../core/base/text';
import { textOfKey } from '../../core/building/sorts/names';
import type { UnsureType } from '../../core/building/unsure';
import { isPresent } from '../../core/findings/finding';
import { resolveAll } from '../../core/model/federation/element-ref';
import { correctTypes, useBuilding } from '../../store/building/building';
import { currentTest } from '../../store/clash/tests';
import { currentFederation, project } from '../../store/project/project';
import { isolate, selectElements } from '../../store/view/view';
import { zoomTo } from '../../store/view/viewport';
import type { TriageApi } from '../../workers/triage/api';
import { Button, IconButton } from '../controls/button';
import { Dialog, useCloseDialog } from '../controls/dialog';
import { Select } from '../controls/fields';
import { SORT_OPTIONS } from './sort-options';

const LISTED = 8;

function Question({ unsure }: { unsure: UnsureType }) {
  const { type, why, elements, clashes } = unsure;
  const [sort, setSort] = useState(unsure.sort);
  const [id, close] = [useId(), useCloseDialog()];
  function showOne(): void {
    close();
    isolate(elements);
    selectElements([elements[0]]);
    zoomTo([elements[0]]);
  }
  return (
    <div className="unsure-type ruled" role="group" aria-labelledby={id}>
      <div>
        <div id={id} className="clip" title={type}>
          {type}
        </div>
        <div className="muted small">
          {counted(elements.length, 'element')}
          {clashes > 0 && ` in ${counted(clashes, 'clash', 'clashes')}`}. {why}.
        </div>
      </div>
      <Select aria-label="It is" options={SORT_OPTIONS} value={sort} onChange={setSort} />
      <Button
        icon={Check}
        onClick={() => correctTypes('Confirm a type', [{ ...earlierWordOn(unsure), class: unsure.class, type, sort }])}
      >
        Confirm
      </Button>
      <IconButton icon={Eye} label="Show one" onClick={showOne} />
    </div>
  );
}

const earlierWordOn = (unsure: UnsureType) =>
  project().triage.types?.find((one) => textOfKey(one) === textOfKey(unsure));

function askForUnsure(api: Remote<TriageApi>): Promise<UnsureType[]> {
  const clashes = project().results.get(currentTest().id)?.clashes.filter(isPresent) ?? [];
  return api.findUnsureTypes(
    resolveAll(
      currentFederation(),
      clashes.flatMap(({ elements }) => elements),
    ),
  );
}

export default function UnsureDialog() {
  const { answer, isStale } = useBuilding(askForUnsure);
  return (
    <Dialog title="Types that were guessed" width={760}>
      <p className="muted">
        Neither class, name nor connections say what these are. Those in most clashes come first. Your word holds for
        the whole type, and is kept with the triage rules.
      </p>
      <div aria-busy={isStale}>
        {answer?.slice(0, LISTED).map((unsure) => (
          <Question key={textOfKey(unsure)} unsure={unsure} />
        ))}
      </div>
      {answer && answer.length > LISTED && (
        <p className="muted small">{counted(answer.length - LISTED, 'more type')} will move up as you confirm these.</p>
      )}
      {answer?.length === 0 && <p>No type is in doubt.</p>}
    </Dialog>
  );
}
