/** The meeting: one issue at a time. It can go through topics, or through rows, which become topics as they are decided. */
import { planSending } from '../../core/exchange/topics/resend';
import type { Topic } from '../../core/exchange/topics/topic';
import type { Finding, Subject } from '../../core/findings/finding';
import { createSlice } from '../base/slice';
import { onProjectSwitch } from '../project/project';
import { useLayout } from '../shell/layout';
import type { Matters } from '../view/focus';

/** A topic's GUID, or a row. */
export type Item = string | Subject;

export interface Meeting {
  items: Item[];
  index: number;
  /** Of the list that the rows are from. */
  matters?: Matters<Finding>;
  /** The panels that it has put away. */
  layoutBefore: { isLeftOpen: boolean; isDrawerOpen: boolean };
}

export const useMeeting = createSlice({ meeting: undefined as Meeting | undefined });

export const currentMeeting = (): Meeting | undefined => useMeeting.getState().meeting;

export function topicOfItem(item: Item, topics: readonly Topic[]): Topic | undefined {
  return typeof item === 'string' ? topics.find(({ guid }) => guid === item) : planSending([item], [], topics)[0].known;
}

export function openMeeting(items: Item[], index: number, matters?: Matters<Finding>): void {
  const { isLeftOpen, isDrawerOpen } = useLayout.getState();
  useMeeting.setState({
    meeting: { items, index: Math.max(0, index), matters, layoutBefore: { isLeftOpen, isDrawerOpen } },
  });
  useLayout.setState({ isLeftOpen: false, isRightOpen: true, isDrawerOpen: false });
}

export function stepMeeting(by: 1 | -1): void {
  const meeting = currentMeeting();
  if (meeting?.items[meeting.index + by]) useMeeting.setState({ meeting: { ...meeting, index: meeting.index + by } });
}

export function closeMeeting(): void {
  const meeting = currentMeeting();
  useMeeting.setState({ meeting: undefined });
  if (meeting) useLayout.setState(meeting.layoutBefore);
}

onProjectSwitch(closeMeeting);
