import { X } from 'lucide-react';
import { memo } from 'react';
import { useJobs, type Job } from '../../store/base/jobs';
import { IconButton } from './button';

/** Memoised, because dozens of files may be waiting while two make progress. */
export const JobRow = memo(function JobRow({ job: { label, share, cancel } }: { job: Job }) {
  return (
    <div className="row">
      <div className="grow field">
        <span className="row small">
          <span className="grow clip">{label}</span>
          <span className="muted number">{share === undefined ? 'Waiting' : `${Math.round(100 * share)} %`}</span>
        </span>
        <progress aria-label={label} value={share ?? 0} />
      </div>
      <IconButton icon={X} label={`Cancel ${label}`} onClick={cancel} />
    </div>
  );
});

export function JobProgress({ kind }: { kind: string }) {
  return useJobs(({ jobs }) => jobs).map((job) => job.kind === kind && <JobRow key={job.key} job={job} />);
}
