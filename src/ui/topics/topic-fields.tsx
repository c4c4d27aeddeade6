import { useMemo } from 'react';
import { unique } from '../../core/base/collections';
import { counted } from '../../core/base/text';
import { extensionsUsedBy, joinExtensions } from '../../core/exchange/bcf/extensions';
import { dueDayOf, NO_EXTENSIONS, type Extensions, type Topic } from '../../core/exchange/topics/topic';
import { PRIORITIES } from '../../core/findings/agenda';
import { useProject } from '../../store/project/project';
import { changeTopics } from '../../store/topics/topics';
import { attempt } from '../controls/attempt';
import { Field, LazyTextInput } from '../controls/fields';
import { asAuthor } from '../controls/author';

const USUAL: Extensions = {
  ...NO_EXTENSIONS,
  types: ['Clash', 'Issue', 'Request', 'Remark'],
  statuses: ['Open', 'In progress', 'Resolved', 'Closed'],
  priorities: [...PRIORITIES],
};

/** Imported lists come first, since the other parties' tools expect those. */
function useChoices(): Extensions {
  const declared = useProject(({ bcf }) => bcf.extensions);
  const topics = useProject((project) => project.topics);
  return useMemo(() => joinExtensions(declared, USUAL, extensionsUsedBy(topics)), [declared, topics]);
}

export const setFields = (topics: readonly Topic[], changes: Partial<Topic>): void =>
  attempt(() =>
    asAuthor(() =>
      changeTopics(
        `Edit ${counted(topics.length, 'topic')}`,
        topics.map(({ guid }) => guid),
        () => changes,
      ),
    ),
  );

/** Noon keeps the day the same for readers who turn it into their own time. */
export const dueDateOn = (day: string): string => day && `${day}T12:00:00Z`;

/** For one topic or many. A field in which they differ is blank until it is set for all. */
export function TopicFields({ topics }: { topics: readonly Topic[] }) {
  const choices = useChoices();
  function shared(read: (topic: Topic) => string) {
    const [value, ...others] = unique(topics.map(read));
    return others.length ? { value: '', placeholder: 'Several' } : { value };
  }
  const textField = (
    label: string,
    field: 'type' | 'status' | 'priority' | 'assignee' | 'stage',
    suggestions: string[],
  ) => (
    <Field label={label}>
      <LazyTextInput
        {...shared((topic) => topic[field])}
        suggestions={suggestions}
        onChange={(value) => setFields(topics, { [field]: value })}
      />
    </Field>
  );
  return (
    <div className="topic-fields">
      {textField('Status', 'status', choices.statuses)}
      {textField('Priority', 'priority', choices.priorities)}
      {textField('Assignee', 'assignee', choices.users)}
      <Field label="Due date">
        <LazyTextInput
          type="date"
          max="9999-12-31"
          {...shared(dueDayOf)}
          onChange={(day) => setFields(topics, { dueDate: dueDateOn(day) })}
        />
      </Field>
      {textField('Type', 'type', choices.types)}
      {textField('Stage', 'stage', choices.stages)}
      <Field label="Labels, with commas between">
        <LazyTextInput
          {...shared(({ labels }) => labels.join(', '))}
          suggestions={choices.labels}
          onChange={(text) =>
            setFields(topics, { labels: unique(text.split(',').map((label) => label.trim())).filter(Boolean) })
          }
        />
      </Field>
    </div>
  );
}
