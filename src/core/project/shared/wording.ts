/** The history in words. */
import { addTo, groupBy, unique } from '../../base/collections';
import { counted, listed } from '../../base/text';
import { VERDICT_LABELS } from '../../findings/agenda';
import { STATUS_LABELS } from '../../findings/decision';
import type { Cell } from './cells';
import { SUBJECTS, type Change, type HistoryEntry, type SubjectName } from './history';
import { REST } from './shapes';

const FIELD_WORDS: Record<string, string | undefined> = {
  moveMm: 'move',
  hole: 'size',
  code: 'number',
  a: 'side A',
  b: 'side B',
};
const VALUE_WORDS: Record<string, Record<string, string> | undefined> = {
  status: STATUS_LABELS,
  verdict: VERDICT_LABELS,
};

const wordsFor = (name: string): string =>
  FIELD_WORDS[name] ??
  name
    .replace(/Mm$/, '')
    .replace(/[A-Z]/g, (capital) => ` ${capital}`)
    .toLowerCase();

function parse(text: string | undefined): unknown {
  try {
    return JSON.parse(text ?? 'null');
  } catch {
    return text;
  }
}

/** Of what has no shorter form: its names and values, in a row. */
function plainly(value: unknown): string {
  if (typeof value === 'number') return String(+value.toFixed(3));
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `(${value.map(plainly).join(', ')})`;
  return Object.entries(value)
    .map(([name, inner]) => `${wordsFor(name)} ${plainly(inner)}`)
    .join(', ');
}

function valueOf({ of, field, to }: Change): string {
  const value = parse(to);
  if (field === 'hole') {
    const { width, height } = value as Record<string, number>;
    return `${Math.round(1000 * width)} × ${Math.round(1000 * height)} mm`;
  }
  if (field === REST) return plainly((value as { name?: string }).name ?? value);
  if (typeof value !== 'string') return plainly(value) + (field.endsWith('Mm') ? ' mm' : '');
  const label = of === 'decisions' ? VALUE_WORDS[field]?.[value] : undefined;
  return label ?? (field === 'dueDate' ? value.slice(0, 10) : `“${value}”`);
}

/** Of one item: "set the status to Approved". */
export function describeChange(change: Change): string {
  const { of, field, to, is } = change;
  const [name, inner] = field.split('/');
  if (of === 'results') return is === 'removed' ? 'dropped the results' : 'ran it';
  if (is)
    return `${is} ${inner ? `one of the ${wordsFor(name)}` : 'it'}`.replace(
      /one of the (comment|viewpoint|label|document)s/,
      'a $1',
    );
  if (inner) return `changed one of the ${wordsFor(name)}`;
  if (of === 'models' && name === REST) return `replaced it with ${valueOf(change)}`;
  const what = name && name !== REST ? `the ${wordsFor(name)}` : 'it';
  return to === undefined || to === '""' ? `cleared ${what}` : `set ${what} to ${valueOf(change)}`;
}

const nounOf = (of: string): string => SUBJECTS[of as SubjectName]?.noun ?? 'thing';

/** "topic 12", or "3 findings". What has been removed still has its cells. */
export function nameItems(root: Cell, of: string, ids: string[]): string {
  if (ids.length > 1) return counted(ids.length, nounOf(of));
  const cell = root.at(`${of === 'results' ? 'tests' : of}/${ids[0]}`);
  const whole = parse(cell.child(REST).text ?? cell.text) as { name?: string; title?: string } | null;
  const [number, code, name] = ['number', 'code', 'name'].map(
    (field) => parse(cell.child(field).text) as string | null,
  );
  const label =
    of.endsWith('ettings') || of.endsWith('limits') ? wordsFor(ids[0]) : (name ?? whole?.name ?? whole?.title);
  return (number ?? code)
    ? `${nounOf(of)} ${number ?? code}`
    : label
      ? `${nounOf(of)} “${label}”`
      : counted(1, nounOf(of));
}

function verbOf({ of, field, is }: Change): string {
  if (of === 'decisions') return 'decided on';
  if (of === 'results') return is === 'removed' ? '' : 'ran';
  if (of === 'models' && field === REST) return 'replaced';
  if (field.startsWith('comments/')) return 'commented on';
  return is && !field ? is : 'changed';
}

/** A sentence for each person: "Ann decided on 14 findings and added topic 12." */
export function summarize(root: Cell, entries: HistoryEntry[]): string[] {
  return [
    ...groupBy(
      entries.toSorted((p, q) => p.at - q.at),
      ({ by }) => by,
    ),
  ].flatMap(([by, own]) => {
    const ids = new Map<string, string[]>();
    for (const change of own.flatMap(({ changes }) => changes))
      for (const id of verbOf(change) ? change.ids : []) addTo(ids, `${verbOf(change)}\n${change.of}`, id);
    const deeds = [...ids].flatMap(([key, all]) => {
      const [verb, of] = key.split('\n');
      const added = new Set(verb === 'changed' ? ids.get(`added\n${of}`) : []);
      const items = unique(all).filter((id) => !added.has(id));
      return items.length ? `${verb} ${nameItems(root, of, items)}` : [];
    });
    return deeds.length ? `${by} ${listed(deeds)}.` : [];
  });
}
