import '../findings/findings.css';
import './topics.css';
import { MessagesSquare } from 'lucide-react';
import { useProject } from '../../store/project/project';
import { useOpenTopic, useTopicList } from '../../store/topics/list';
import { Empty } from '../controls/blocks';
import { CommandButton } from '../controls/command-controls';
import { TOPIC_COMMANDS } from './commands';
import { Dashboard } from './dashboard';
import { TopicDetails } from './topic-details';
import { TopicList } from './topic-list';
import { TopicTools } from './topic-tools';

export default function TopicsPanel() {
  const topics = useProject((project) => project.topics);
  const guid = useOpenTopic((open) => open.guid);
  const showsDashboard = useTopicList((list) => list.showsDashboard);
  const topic = topics.find((one) => one.guid === guid);
  if (topic) return <TopicDetails key={guid} topic={topic} />;
  if (topics.length) {
    return (
      <div className="pane">
        <TopicTools topics={topics} />
        {showsDashboard ? <Dashboard topics={topics} /> : <TopicList topics={topics} />}
      </div>
    );
  }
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
