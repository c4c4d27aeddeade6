import './models.css';
import { Layers } from 'lucide-react';
import { useDeferredValue, useState } from 'react';
import { counted } from '../../core/base/text';
import { cancelJobs, useJobs } from '../../store/base/jobs';
import { LOADING } from '../../store/models/model-files';
import { useProject } from '../../store/project/project';
import { Empty } from '../controls/blocks';
import { Button } from '../controls/button';
import { SearchInput } from '../controls/fields';
import { JobProgress } from '../controls/job-progress';
import { ModelWarnings } from './model-warnings';
import { SearchResults } from './search-results';
import { SpatialTree } from './spatial-tree';

function LoadingQueue({ count }: { count: number }) {
  return (
    <section className="loading-queue" aria-label="Loading">
      <h2 className="row">
        <span className="grow">Loading {counted(count, 'file')}</span>
        {count > 1 && (
          <Button variant="quiet" onClick={() => cancelJobs(LOADING)}>
            Cancel all
          </Button>
        )}
      </h2>
      <div className="scroll stack tight">
        <JobProgress kind={LOADING} />
      </div>
    </section>
  );
}

export function ModelsPanel() {
  const hasModels = useProject(({ models }) => models.length > 0);
  const loading = useJobs(({ jobs }) => jobs.filter(({ kind }) => kind === LOADING).length);
  const [text, setText] = useState('');
  const search = useDeferredValue(text.trim());
  return (
    <div className="pane">
      {hasModels ? (
        <>
          <div className="row padded">
            <SearchInput label="Search elements" value={text} onChange={setText} />
          </div>
          {search ? <SearchResults text={search} /> : <SpatialTree />}
        </>
      ) : (
        <Empty icon={Layers} title="No models yet" text="Open models are listed here, storey by storey." />
      )}
      <ModelWarnings />
      {loading > 0 && <LoadingQueue count={loading} />}
    </div>
  );
}
