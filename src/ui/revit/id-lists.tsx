import { ClipboardCopy } from 'lucide-react';
import { InputError } from '../../core/base/errors';
import { counted, formatCount } from '../../core/base/text';
import type { IdList } from '../../core/model/federation/tool-ids';
import { notify } from '../../store/base/notices';
import { Button } from '../controls/button';
import { Dialog } from '../controls/dialog';

async function copy({ text, count, model }: IdList): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    throw new InputError('The browser does not let this page copy. Select the ids, and press Ctrl+C.');
  }
  notify(`${counted(count, 'element id')} of ${model} copied.`);
}

export default function IdLists({ lists }: { lists: IdList[] }) {
  return (
    <Dialog title="Element ids" width={520}>
      <p className="muted">In Revit, open the model and paste its ids into Manage, Select by ID.</p>
      {lists.map((list) => (
        <div key={list.model} className="stack tight" role="group" aria-label={list.model}>
          <div className="row">
            <strong className="grow clip">{list.model}</strong>
            {list.lacking > 0 && <span className="muted small">{formatCount(list.lacking)} without an id</span>}
          </div>
          {list.count > 0 && (
            <div className="row">
              <input className="input grow" readOnly aria-label={`Ids in ${list.model}`} value={list.text} />
              <Button icon={ClipboardCopy} onClick={() => copy(list)}>
                Copy {formatCount(list.count)}
              </Button>
            </div>
          )}
        </div>
      ))}
    </Dialog>
  );
}
