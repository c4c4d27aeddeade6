/** Which findings are in a topic already, and what sending them again does to it. */
import { addTo, groupBy, memoize, unique } from '../../base/collections';
import { counted, listed } from '../../base/text';
import { isPresent, type Finding, type Subject } from '../../findings/finding';
import { linesOf } from '../../findings/report';
import { addressed } from './addressed';
import type { Topic } from './topic';

const topicsByFinding = memoize((topics: readonly Topic[]) => {
  const byFinding = new Map<string, Topic[]>();
  for (const topic of topics) for (const id of topic.findings) addTo(byFinding, id, topic);
  return byFinding;
});

/** The topics that have any of the findings, with how many. That with most comes first, and of equals the smallest. */
export function topicsWith(topics: readonly Topic[], findings: readonly Finding[]): { topic: Topic; count: number }[] {
  const byFinding = topicsByFinding(topics);
  const found = byFinding.size ? findings.flatMap(({ id }) => byFinding.get(id) ?? []) : [];
  return Array.from(
    groupBy(found, (topic) => topic),
    ([topic, { length }]) => ({ topic, count: length }),
  ).sort((p, q) => q.count - p.count || p.topic.findings.length - q.topic.findings.length);
}

/** One topic to make, or with `known` to update. */
export interface Sending<Found extends Finding> extends Subject<Found> {
  known?: Topic;
}

/**
 * A subject goes to the topic that has most of its findings, if those are at least half of either. That topic keeps
 * the others that it has among `all`, unless another subject takes them into a topic of its own.
 */
export function planSending<Found extends Finding>(
  subjects: readonly Subject<Found>[],
  all: readonly Found[],
  topics: readonly Topic[],
): Sending<Found>[] {
  const groups = groupBy(subjects, (subject) => {
    const best = topicsWith(topics, subject.findings).at(0);
    return best && 2 * best.count >= Math.min(subject.findings.length, best.topic.findings.length)
      ? best.topic
      : subject;
  });
  const byId = new Map(all.map((finding) => [finding.id, finding]));
  const sent = new Set(subjects.flatMap(({ findings }) => findings.map(({ id }) => id)));
  return Array.from(groups, ([known, own]) => {
    if (!('guid' in known)) return known;
    const kept = known.findings.flatMap((id) => (sent.has(id) ? [] : (byId.get(id) ?? [])));
    const findings = [...own.flatMap((subject) => subject.findings), ...kept.filter(isPresent)];
    // A part of the topic cannot name the whole.
    const isWhole = own.length === 1 && findings.length === own[0].findings.length;
    return { known, findings, title: isWhole ? own[0].title : (known.brief?.written?.subject ?? known.title) };
  });
}

const MOST_NUMBERS = 4;

/** "topic 3", "topics 3 and 5", "12 topics". */
export function nameTopics(topics: readonly Topic[]): string {
  if (topics.length > MOST_NUMBERS) return counted(topics.length, 'topic');
  return `${topics.length === 1 ? 'topic' : 'topics'} ${listed(topics.map(({ number }) => String(number)))}`;
}

/** "as 2 topics", "to update topic 3", "as 2 new topics, and to update topic 3". */
export function describeSending(plan: readonly Sending<Finding>[]): string {
  const known = plan.flatMap((one) => one.known ?? []);
  const added = plan.length - known.length;
  if (known.length === 0) return `as ${counted(added, 'topic')}`;
  return `${added ? `as ${counted(added, 'new topic')}, and ` : ''}to update ${nameTopics(known)}`;
}

/** What sending says of a topic now. With no `viewpoints`, its pictures still hold. */
export type Fresh = Pick<Topic, 'title' | 'description' | 'assignee' | 'priority' | 'findings' | 'location' | 'brief'> &
  Partial<Pick<Topic, 'viewpoints' | 'files'>>;

/** The lines of its description that people have written. */
export function ownLinesOf({ description, brief }: Topic): string[] {
  const written = new Set(linesOf(brief?.written?.description ?? ''));
  return linesOf(description).filter((line) => line === '' || !written.has(line));
}

/**
 * What people have done to the topic stays: its status, comments, their views, their lines, and a title of theirs. An
 * assignee or a priority is taken over only if the row's has changed since. Plenum's own pictures give way to new ones,
 * unless a comment is about them.
 */
export function updated(known: Topic, fresh: Fresh): Topic {
  const { written, views = {} } = known.brief ?? {};
  const follows = (field: 'assignee' | 'priority') =>
    written ? (fresh[field] === written[field] ? known[field] : fresh[field]) : known[field] || fresh[field];
  const drawn = new Set(fresh.viewpoints ? Object.values(views) : []);
  const kept = known.viewpoints.filter(
    ({ guid }) => !drawn.has(guid) || known.comments.some(({ viewpoint }) => viewpoint === guid),
  );
  const freshLines = new Set(linesOf(fresh.description));
  return addressed({
    ...known,
    title: known.title === written?.title ? fresh.title : known.title,
    description: [
      ownLinesOf(known)
        .filter((line) => line === '' || !freshLines.has(line))
        .join('\n')
        .trim(),
      fresh.description,
    ]
      .filter(Boolean)
      .join('\n'),
    assignee: follows('assignee'),
    priority: follows('priority'),
    findings: unique([...fresh.findings, ...known.findings]),
    location: fresh.location,
    brief: fresh.brief && { ...fresh.brief, ...(known.brief?.agreed && { agreed: known.brief.agreed }) },
    files: fresh.files ?? known.files,
    viewpoints: [...(fresh.viewpoints ?? []), ...kept],
  });
}
