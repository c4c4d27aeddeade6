/** What the Issues panel shows. */
import type { TopicFilter, TopicSorting } from '../../core/exchange/topics/arrange-topics';
import type { Topic } from '../../core/exchange/topics/topic';
import { createSlice } from '../base/slice';
import { onProjectSwitch } from '../project/project';

/** The GUID of the topic whose details are shown. */
export const useOpenTopic = createSlice({ guid: '' });

const INITIAL = {
  filter: { text: '' } as TopicFilter,
  sorting: { by: 'number', isReversed: false } as TopicSorting,
  chosen: new Set<string>() as ReadonlySet<string>,
  active: '',
  showsDashboard: false,
  /** While the list is on screen. */
  listed: undefined as readonly Topic[] | undefined,
};

export const useTopicList = createSlice(INITIAL);

onProjectSwitch(() => {
  useOpenTopic.setState({ guid: '' });
  useTopicList.setState(INITIAL);
});

export function chosenTopics(): Topic[] {
  const { listed = [], chosen } = useTopicList.getState();
  return listed.filter(({ guid }) => chosen.has(guid));
}
