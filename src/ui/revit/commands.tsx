import { ClipboardCopy } from 'lucide-react';
import { lazy } from 'react';
import { InputError } from '../../core/base/errors';
import { counted } from '../../core/base/text';
import type { Topic } from '../../core/exchange/topics/topic';
import { resolveAll, rowsWithGuid } from '../../core/model/federation/element-ref';
import { elementId, locate, type ElementId } from '../../core/model/federation/federation';
import { idListsOf } from '../../core/model/federation/tool-ids';
import { findingsById } from '../../core/project/findings';
import { notify } from '../../store/base/notices';
import { currentFederation, project } from '../../store/project/project';
import { chosenTopics } from '../../store/topics/list';
import { useView } from '../../store/view/view';
import { defineCommands, hasSelection } from '../controls/command';
import { showDialog } from '../controls/dialog';
import { useShownList } from '../findings/commands';

const IdLists = lazy(() => import('./id-lists'));

/** Revit takes the ids of one model at a time, so several models get a dialog. So does a page that may not copy. */
async function copyIds(ids: Iterable<ElementId>): Promise<void> {
  const lists = idListsOf(Array.from(new Set(ids), (id) => locate(currentFederation(), id)));
  if (lists.length === 0) throw new InputError('Its elements are in no open model.');
  if (!lists.some(({ count }) => count))
    throw new InputError('These elements have no number from an authoring tool. Revit writes it as the IFC Tag.');
  const [{ text, count, lacking }] = lists;
  const isCopied =
    lists.length === 1 &&
    lacking === 0 &&
    (await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    ));
  if (isCopied) notify(`${counted(count, 'element id')} copied, for Select by ID in Revit.`);
  else await showDialog(<IdLists lists={lists} />);
}

/** Those of its findings, or else those that its viewpoints select or colour. */
function elementsOf({ findings, viewpoints }: Topic): ElementId[] {
  const [federation, known] = [currentFederation(), findingsById(project())];
  const own = resolveAll(
    federation,
    findings.flatMap((id) => known.get(id)?.elements ?? []),
  );
  const named = viewpoints.flatMap(({ selection, coloring }) =>
    selection.length ? selection : coloring.flatMap(({ components }) => components),
  );
  return own.length
    ? own
    : named.flatMap(({ guid }) =>
        federation.members.flatMap(({ id, model }) => rowsWithGuid(model, guid).map((row) => elementId(id, row))),
      );
}

const chosenFindings = () => useShownList.getState().list?.chosen ?? [];

export const ID_COMMANDS = defineCommands({
  ofSelection: {
    label: 'Copy the element ids of the selection',
    icon: ClipboardCopy,
    isEnabled: hasSelection,
    run: () => copyIds(useView.getState().selection),
  },
  ofFindings: {
    label: 'Copy the element ids of the findings',
    icon: ClipboardCopy,
    isEnabled: () => chosenFindings().length > 0,
    run: () =>
      copyIds(
        resolveAll(
          currentFederation(),
          chosenFindings().flatMap(({ elements }) => elements),
        ),
      ),
  },
  ofTopics: {
    label: 'Copy the element ids of the topics',
    icon: ClipboardCopy,
    isEnabled: () => chosenTopics().length > 0,
    run: () => copyIds(chosenTopics().flatMap(elementsOf)),
  },
});
