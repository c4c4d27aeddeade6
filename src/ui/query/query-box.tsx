import { BookmarkPlus, Highlighter } from 'lucide-react';
import { useDeferredValue, useEffect, useMemo, useState } from 'react';
import { messageOf } from '../../core/base/errors';
import { counted } from '../../core/base/text';
import type { Color } from '../../core/geometry/color';
import type { ElementId, Federation } from '../../core/model/federation/federation';
import type { Query, SelectionSet } from '../../core/query/query';
import { expandSets, selectClashable } from '../../core/query/select';
import { SIDE_COLORS } from '../../core/picture/view/appearance';
import { notify } from '../../store/base/notices';
import { saveSet } from '../../store/clash/tests';
import { useFederation, useProject } from '../../store/project/project';
import { highlight } from '../../store/view/view';
import { askText } from '../controls/ask';
import { Swatch } from '../controls/blocks';
import { IconButton } from '../controls/button';
import type { QueryEditorProps } from './condition-editor';
import { QueryEditor } from './query-editor';

export function findMatches(
  federation: Federation,
  query: Query,
  sets: readonly SelectionSet[],
): { ids: ElementId[]; problem?: string } {
  try {
    return { ids: selectClashable(federation, expandSets(query, sets)) };
  } catch (error) {
    return { ids: [], problem: messageOf(error) };
  }
}

export async function askToSaveSet(query: Query, initial = ''): Promise<void> {
  const hint = 'A set that has this name already is replaced.';
  const name = await askText({ title: 'Save as a selection set', label: 'Name', initial, hint });
  if (!name) return;
  saveSet({ name, query });
  notify(`Saved the selection set "${name}".`);
}

/** A query's form, with the live count of its matches. */
export function QueryBox({
  label,
  color = SIDE_COLORS.a,
  query,
  onChange,
}: QueryEditorProps & { label: string; color?: Color }) {
  const federation = useFederation();
  const sets = useProject((project) => project.sets);
  const settled = useDeferredValue(query);
  const { ids, problem } = useMemo(() => findMatches(federation, settled, sets), [federation, settled, sets]);
  const [isLit, setIsLit] = useState(false);
  useEffect(() => (isLit ? highlight(ids, color) : undefined), [isLit, ids, color]);

  return (
    <fieldset className="query-box" aria-label={label}>
      <div className="row">
        <Swatch color={color} />
        <strong className="grow">{label}</strong>
        <output className="badge" data-tone={ids.length ? undefined : 'warning'}>
          {ids.length ? counted(ids.length, 'element') : 'Matches nothing'}
        </output>
        <IconButton icon={Highlighter} label="Highlight the matches" isOn={isLit} onClick={() => setIsLit(!isLit)} />
        <IconButton icon={BookmarkPlus} label="Save as a selection set" onClick={() => askToSaveSet(query)} />
      </div>
      <QueryEditor query={query} onChange={onChange} />
      {problem && <p className="danger small">{problem}</p>}
    </fieldset>
  );
}
