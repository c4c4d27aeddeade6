import './topics.css';
import { MessagesSquare } from 'lucide-react';
import { useProject } from '../../store/project/project';
import { useOpenTopic } from '../../store/topics/topics';
import { Empty } from '../controls/blocks';
import { CommandButton } from '../controls/command-controls';
import { TOPIC_COMMANDS } from './commands';
import { TopicDetails } from './topic-details';
import { TopicList } from './topic-list';

export default function TopicsPanel() {
  const topics = useProject((project) => project.topics);
  const guid = useOpenTopic((open) => open.guid);
  const topic = topics.find((one) => one.guid === guid);
  if (topic) return <TopicDetails key={guid} topic={topic} />;
  if (topics.length) return <TopicList topics={topics} />;
  return (
    <Empty
      icon={MessagesSquare}
      title="Issues to send out"
      text="A topic is one thing for someone to put right. Make them from clashes with Send, from any view, or by importing BCF."
    >
      <CommandButton command={TOPIC_COMMANDS.add} variant="primary">
        New topic
      </CommandButton>
      <CommandButton command={TOPIC_COMMANDS.import} />
    </Empty>
  );
}
