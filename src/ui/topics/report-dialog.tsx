import type { Topic } from '../../core/bcf/topic';

export default function ReportDialog({ topics }: { topics: readonly Topic[] }) {
  return topics.length;
}
