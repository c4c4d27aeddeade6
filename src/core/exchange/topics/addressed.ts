/** A topic asks something else of the other party than of the one that it was first for. */
import { groupBy } from '../../base/collections';
import type { BriefElement, Topic } from './topic';

type Addressed = Pick<Topic, 'assignee' | 'description' | 'brief'>;

const isTurned = ({ assignee, brief }: Addressed): boolean =>
  brief?.requests?.companies.includes(assignee.trim()) ?? false;

/** With the request that is for its assignee. */
export function addressed<Own extends Addressed>(topic: Own): Own {
  const { brief } = topic;
  if (!brief?.requests) return topic;
  const { own, counter } = brief.requests;
  const [from, to] = isTurned(topic) ? [own, counter] : [counter, own];
  if (!brief.request.includes(from)) return topic;
  const turn = (text: string) => text.replace(from, () => to);
  const written = brief.written && { ...brief.written, description: turn(brief.written.description) };
  return { ...topic, description: turn(topic.description), brief: { ...brief, request: turn(brief.request), written } };
}

/** The elements that its assignee is to change, and the others. */
export function elementsOfTopic(topic: Addressed): [own: BriefElement[], others: BriefElement[]] {
  const [first = [], ...rest] = groupBy(topic.brief?.elements ?? [], ({ color }) => color).values();
  return isTurned(topic) ? [rest.flat(), first] : [first, rest.flat()];
}
