/** A topic's elements in a report: all that its assignee is to change, and a few of those that they meet. */
import { groupBy, unique } from '../../base/collections';
import { capitalize, counted, formatCount, withoutExtension } from '../../base/text';
import type { Block } from '../../findings/report';
import { elementsOfTopic } from '../topics/addressed';
import { idLinesOf } from '../topics/brief-elements';
import type { BriefElement, Topic } from '../topics/topic';

const MOST_OTHERS = 4;

/** Revit names an element by its family, its type, often twice, and its own number. The first and the last will do. */
const shortNameOf = ({ name, toolId = '' }: BriefElement): string =>
  name
    .replace(/^([^:]+):.*?:?(\d{4,})$/s, '$1 $2')
    .replace(toolId && ` ${toolId}`, '')
    .replaceAll('_', ' ');

/** A column that no element has a value for is left out. */
function tableOf(heading: string, elements: readonly BriefElement[], namesModel: boolean): Block[] {
  // In a long table each element has one line, and its number says which it is.
  const isLong = elements.length > MOST_OTHERS;
  const all: [label: string, read: (element: BriefElement) => string | undefined][] = [
    [
      heading,
      (element) =>
        element.size && (isLong || element.system || element.toolId) ? capitalize(element.noun) : shortNameOf(element),
    ],
    ['Kind', ({ noun, size }) => (size ? undefined : capitalize(noun))],
    ['Model', ({ model, size }) => (namesModel || !size ? withoutExtension(model) : undefined)],
    ['System', ({ system }) => system?.replace(/^Mechanical (?=\D)/, '').replaceAll('_', ' ')],
    ['Size', ({ size }) => size],
    ['Underside', ({ height }) => height],
    ['Element id', ({ toolId }) => toolId],
    ['GlobalId', ({ guid, toolId }) => (isLong && toolId ? undefined : guid)],
  ];
  const columns = all.filter(([, read], i) => i === 0 || elements.some(read));
  const rows = elements.map((element) => columns.map(([, read]) => read(element) ?? ''));
  return rows.length ? [{ kind: 'table', columns: columns.map(([label]) => ({ label })), rows }] : [];
}

const hasSeveralModels = (elements: readonly BriefElement[]): boolean =>
  unique(elements.map(({ model }) => model)).length > 1;

export function elementBlocks(topic: Topic): Block[] {
  const { elements = [], elementCount = 0, requests } = topic.brief ?? {};
  const [own, others] = elementsOfTopic(topic);
  const idLines = (some: readonly BriefElement[]) =>
    idLinesOf(some).map((text): Block => ({ kind: 'paragraph', text }));
  if (!requests) {
    const heading =
      elementCount > elements.length ? `${elements.length} of its ${counted(elementCount, 'element')}` : 'Element';
    return [...tableOf(heading, elements, true), ...(elements.length > 2 ? idLines(elements) : [])];
  }
  const storeys = [...groupBy(own, ({ storey }) => storey)];
  const met = others.slice(0, MOST_OTHERS);
  return [
    ...(own.length > 1 ? idLines(own) : []),
    ...storeys.flatMap(([storey, some]) =>
      tableOf(storeys.length > 1 ? `To change on ${storey}` : 'To change', some, hasSeveralModels(own)),
    ),
    ...tableOf(
      met.length < others.length ? `In the way: ${met.length} of ${formatCount(others.length)}` : 'In the way',
      met,
      hasSeveralModels(others),
    ),
  ];
}
