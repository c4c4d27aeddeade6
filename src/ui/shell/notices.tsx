import { X } from 'lucide-react';
import { FILE_WORK, useJobs } from '../../store/base/jobs';
import { dismiss, dismissAll, useNotices } from '../../store/base/notices';
import { TONE_ICONS } from '../controls/blocks';
import { Button } from '../controls/button';
import { JobRow } from '../controls/job-progress';

export function Notices() {
  const notices = useNotices((state) => state.notices);
  const jobs = useJobs((state) => state.jobs).filter(({ kind }) => kind === FILE_WORK || kind === 'compare');
  return (
    <section className="notices stack tight" aria-label="Messages" aria-live="polite">
      {notices.length > 2 && (
        <Button className="floating" onClick={dismissAll}>
          Dismiss all {notices.length} messages
        </Button>
      )}
      {notices.map(({ key, tone, text, action }) => {
        const Icon = TONE_ICONS[tone === 'news' ? 'info' : tone];
        return (
          <div key={key} className={`notice floating row ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
            <Icon />
            <span className="grow">{text}</span>
            {action && <Button onClick={action.run}>{action.label}</Button>}
            <Button variant="quiet" className="icon" icon={X} aria-label="Dismiss" onClick={() => dismiss(key)} />
          </div>
        );
      })}
      {jobs.map((job) => (
        <div key={job.key} className="notice floating">
          <JobRow job={job} />
        </div>
      ))}
    </section>
  );
}
