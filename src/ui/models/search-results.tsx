import { SearchX } from 'lucide-react';
import { useCallback } from 'react';
import { counted } from '../../core/base/text';
import { searchQuery } from '../../core/query/query';
import { selectInSteps } from '../../core/query/select';
import { useSteps } from '../../store/base/steps';
import { useFederation } from '../../store/project/project';
import { isolate, selectElements } from '../../store/view/view';
import { Empty } from '../controls/blocks';
import { Button } from '../controls/button';
import { ElementList } from './element-list';

export function SearchResults({ text }: { text: string }) {
  const federation = useFederation();
  const found = useSteps(
    useCallback(() => selectInSteps(federation, searchQuery(text)), [federation, text]),
    federation,
  );
  if (!found) return <div className="pane" aria-busy />;
  if (found.length === 0) {
    return (
      <Empty icon={SearchX} title="Nothing matches" text="Search looks at names, classes, types, tags and GlobalIds." />
    );
  }
  return (
    <>
      <div className="row list-heading small">
        <span className="grow muted">{counted(found.length, 'match', 'matches')}</span>
        <Button variant="quiet" onClick={() => selectElements(found)}>
          Select all
        </Button>
        <Button variant="quiet" onClick={() => isolate(found)}>
          Isolate
        </Button>
      </div>
      <ElementList label="Matches" ids={found} />
    </>
  );
}
