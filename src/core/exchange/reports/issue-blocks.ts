/** One issue in a report: who, where and what is asked, then its pictures, elements and comments. */
import { unique } from '../../base/collections';
import { formatDay, isKnownDate } from '../../base/dates';
import { compareText, capitalize, formatMoment, withoutExtension, withoutFolder } from '../../base/text';
import { factsOf, joinDetails, type Block, type Picture } from '../../findings/report';
import { addressed } from '../topics/addressed';
import { ownLinesOf } from '../topics/resend';
import { dueDayOf, type Comment, type Topic, type Viewpoint } from '../topics/topic';
import { elementBlocks } from './element-blocks';

const MOST_MODELS = 4;
const LONGEST_DISTINCTION = 70;

/** "3. Duct through beam", and after a title that others have too, the start of what tells it from them. */
export function headingOfIssue({ title }: Topic, number: number, distinction = ''): string {
  const letters = [...distinction];
  const start = letters.slice(0, LONGEST_DISTINCTION).join('');
  const shown = letters.length > LONGEST_DISTINCTION ? `${start.replace(/\s+\S*$/, '')}…` : start;
  return `${number}. ${title || 'Untitled'}${shown && `: ${shown}`}`;
}

export function commentBlock({ author, date, text, status, verbalStatus }: Comment, view: string): Block {
  const details = joinDetails(isKnownDate(date) ? formatMoment(date) : '', ...unique([status, verbalStatus]), view);
  return { kind: 'comment', author, details, text };
}

export const dueTextOf = (topic: Topic): string => (isKnownDate(topic.dueDate) ? formatDay(dueDayOf(topic)) : '');

function modelsOf({ files, brief }: Topic): string {
  const named = brief?.elements.map(({ model }) => model) ?? [];
  // Another tool's header lists every model that was open.
  const all = brief && !brief.written ? named : files.map(({ name }) => name);
  const names = unique(all.map((name) => withoutExtension(withoutFolder(name)))).filter(Boolean);
  return names.length > MOST_MODELS
    ? `${names.slice(0, MOST_MODELS).join(', ')} and ${names.length - MOST_MODELS} more`
    : names.join(', ');
}

export const pictureOf = (viewpoint: Viewpoint | undefined, caption: string): Picture[] =>
  viewpoint?.snapshot ? [{ kind: 'picture', bytes: viewpoint.snapshot, caption }] : [];

/** Its viewpoints that have pictures, apart from those that go beside the first. */
const viewsOf = ({ viewpoints, brief }: Topic) =>
  viewpoints.filter(
    ({ guid, snapshot }) =>
      snapshot && (guid === brief?.views.main || !Object.values(brief?.views ?? {}).includes(guid)),
  );

/** Its first picture, with the close look and the key plan beside it, its legend, and its cross-section. */
export function plateOf(topic: Topic, caption: string): Block[] {
  const { views, storeys = [], legend = [] } = topic.brief ?? {};
  const named = (wanted: string | undefined) => topic.viewpoints.find(({ guid }) => guid === wanted);
  const pictures = [
    ...pictureOf(viewsOf(topic).at(0), caption),
    ...pictureOf(named(views?.closeUp), 'the worst of them'),
    ...pictureOf(named(views?.keyPlan), storeys.length ? `the key plan of ${storeys[0]}` : 'the key plan'),
  ];
  if (pictures.length === 0) return [];
  const [main, ...beside] = pictures;
  const plate: Block = beside.length ? { kind: 'plate', main, beside } : main;
  const section = pictureOf(named(views?.section), `${caption}, cross-section at the worst place`);
  return [plate, ...(legend.length ? [{ kind: 'legend' as const, entries: legend }] : []), ...section];
}

/** Before topics had briefs, Plenum listed their elements in such lines. */
const LISTS_ELEMENTS = /^(- |Orange: |Blue: ).*[\s(][\w$]{22}(\W|$)/;

function descriptionOf(topic: Topic): string {
  const isListed = topic.brief && topic.findings.length > 0;
  const lines = ownLinesOf(topic).filter((line) => !(isListed && LISTS_ELEMENTS.test(line)));
  return [...lines, ...(topic.brief?.remarks ?? [])].join('\n').trim();
}

export function issueBlocks(given: Topic, number: number, distinction?: string): Block[] {
  const topic = addressed(given);
  const { brief } = topic;
  const shown = viewsOf(topic);
  const views = new Map(shown.length > 1 ? shown.map(({ guid }, i) => [guid, `View ${i + 1}`]) : []);
  const captionOf = (i: number) => `Issue ${number}${shown.length > 1 ? `, view ${i + 1} of ${shown.length}` : ''}`;
  const facts = factsOf({
    'Assigned to': topic.assignee,
    Due: dueTextOf(topic),
    Status: topic.status,
    'Verbal status': topic.verbalStatus,
    Priority: topic.priority,
    Storey: brief?.storeys.toSorted(compareText).join(', ') ?? '',
    Grid: brief?.grid ?? '',
    Location: brief ? capitalize(brief.area) : topic.location,
    Companies: brief?.companies.join(', ') ?? '',
    Models: modelsOf(topic),
    Aligned: brief?.alignments.map(({ model, how }) => `${withoutExtension(model)}: ${how}`).join('\n') ?? '',
    Type: topic.type,
    Stage: topic.stage,
    Labels: topic.labels.join(', '),
    Raised: [formatDay(topic.created), topic.author].filter(Boolean).join(', '),
  });
  const measured = joinDetails(...(brief?.facts ?? []).map(([label, value]) => `${label}: ${value}`));
  const section = (heading: string, text: string | undefined): Block[] =>
    text
      ? [
          { kind: 'heading', level: 3, text: heading },
          { kind: 'paragraph', text },
        ]
      : [];
  const all = topic.comments.toSorted((p, q) => Date.parse(p.date) - Date.parse(q.date));
  const [agreed, comments] = [true, false].map((is) =>
    all.filter(({ guid }) => (brief?.agreed?.includes(guid) ?? false) === is),
  );
  const notes: Block[] = [
    ...agreed.toReversed().map((comment) => commentBlock(comment, '')),
    ...(brief?.notes ?? []).map((text): Block => ({ kind: 'paragraph', text })),
  ];
  return [
    { kind: 'heading', level: 2, text: headingOfIssue(topic, number, distinction) },
    ...(notes.length ? [{ kind: 'heading', level: 3, text: 'Agreed' } as const, ...notes] : []),
    { kind: 'facts', facts },
    ...section(
      topic.assignee ? `What is asked of ${topic.assignee}` : 'What is asked',
      brief?.request && [brief.request, measured].filter(Boolean).join('\n'),
    ),
    ...plateOf(topic, captionOf(0)),
    ...shown.slice(1).flatMap((viewpoint, i) => pictureOf(viewpoint, captionOf(i + 1))),
    ...elementBlocks(topic),
    ...section('Description', descriptionOf(topic)),
    ...(comments.length ? [{ kind: 'heading', level: 3, text: 'Comments' } as const] : []),
    ...comments.map((comment) => commentBlock(comment, views.get(comment.viewpoint) ?? '')),
  ];
}
