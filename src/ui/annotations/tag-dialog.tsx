import { useMemo, useState } from 'react';
import { hashText } from '../../core/base/hash';
import { counted } from '../../core/base/text';
import type { Tag } from '../../core/features/annotations/annotation';
import { keyOfRef, refOf } from '../../core/model/federation/element-ref';
import { locate } from '../../core/model/federation/federation';
import type { Column } from '../../core/query/column';
import { is, type Query } from '../../core/query/query';
import { saveAnnotations } from '../../store/annotations/annotations';
import { project, useFederation, useProject } from '../../store/project/project';
import { selectElements, useView } from '../../store/view/view';
import { Dialog } from '../controls/dialog';
import { Segmented } from '../controls/fields';
import { ColumnPicker } from '../query/column-picker';
import { findMatches, QueryBox } from '../query/query-box';

export default function TagDialog() {
  const federation = useFederation();
  const sets = useProject((state) => state.sets);
  const selection = useView((view) => view.selection);
  const [source, setSource] = useState(selection.size ? 'selection' : 'query');
  const [query, setQuery] = useState<Query>(is('class', ''));
  const [column, setColumn] = useState<Column>({ field: 'name' });
  const ids = useMemo(
    () => (source === 'selection' ? [...selection] : findMatches(federation, query, sets).ids),
    [source, selection, federation, query, sets],
  );

  /** An element that has this tag already keeps it where it is. */
  function tag(): void {
    const known = new Set(project().annotations.map(({ id }) => id));
    const tags = ids.map((id): Tag => {
      const element = refOf(locate(federation, id));
      return { type: 'tag', id: hashText(keyOfRef(element) + JSON.stringify(column)), element, column };
    });
    saveAnnotations(
      'Tag elements',
      tags.filter(({ id }) => !known.has(id)),
    );
    selectElements([]);
  }

  return (
    <Dialog
      title="Tag elements"
      width={460}
      action={{
        label: `Tag ${counted(ids.length, 'element')}`,
        run: tag,
        disabled: ids.length === 0 || (column.field === 'property' && !column.property),
      }}
    >
      <Segmented
        label="Which elements"
        options={[
          ['selection', 'The selection'],
          ['query', 'All that match'],
        ]}
        value={source}
        onChange={setSource}
      />
      {source === 'query' && <QueryBox label="Elements" query={query} onChange={setQuery} />}
      <span className="field-label">Tag with</span>
      <ColumnPicker label="Tag with" column={column} onChange={setColumn} />
    </Dialog>
  );
}
