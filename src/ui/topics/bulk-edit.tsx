import { counted } from '../../core/base/text';
import { useProject } from '../../store/project/project';
import { Dialog } from '../controls/dialog';
import { TopicFields } from './topic-fields';

export default function BulkEdit({ guids }: { guids: ReadonlySet<string> }) {
  const topics = useProject((project) => project.topics).filter(({ guid }) => guids.has(guid));
  return (
    <Dialog title={`Edit ${counted(topics.length, 'topic')}`}>
      <TopicFields topics={topics} />
    </Dialog>
  );
}
