/** Says what colleagues have done. */
import { counted, formatCount } from '../../core/base/text';
import type { Project } from '../../core/project/project';
import type { Cell } from '../../core/project/shared/cells';
import type { HistoryEntry } from '../../core/project/shared/history';
import { summarize } from '../../core/project/shared/wording';
import { notify } from '../base/notices';
import { project } from '../project/project';

/** A colleague's change that comes sooner than this is seen as it happens, and needs no message. */
const LIVE_MS = 120_000;

function runsSince({ results: before }: Project): string[] {
  const { tests, results } = project();
  return tests.flatMap(({ id, name }) => {
    const last = results.get(id)?.runs.at(-1);
    if (!last || last.at === before.get(id)?.runs.at(-1)?.at) return [];
    const toFix = last.toFix === undefined ? '' : `, and ${formatCount(last.toFix)} to fix in all`;
    return `${name} has ${counted(last.counts.new ?? 0, 'new clash', 'new clashes')}${toFix}.`;
  });
}

function renumberings({ topics, openings }: Project): string[] {
  const now = project();
  const numbers = new Map(topics.map(({ guid, number }) => [guid, number]));
  const codes = new Map(openings.result?.openings.map(({ id, code }) => [id, code]));
  const moved = (now.openings.result?.openings ?? []).filter(({ id, code }) => (codes.get(id) ?? code) !== code);
  return [
    ...now.topics
      .filter(({ guid, number }) => (numbers.get(guid) ?? number) !== number)
      .map(({ guid, number }) => `Topic ${numbers.get(guid)} is now topic ${number}.`),
    ...(moved.length > 3
      ? [`${counted(moved.length, 'opening')} have new numbers, and their warnings give the old ones.`]
      : moved.map(({ id, code }) => `${codes.get(id)} is now ${code}.`)),
  ];
}

/** `before` is the project without these changes. */
export function tellNews(root: Cell, entries: HistoryEntry[], isOpening: boolean, before: Project): void {
  if (entries.length === 0 && before.topics === project().topics && before.openings === project().openings) return;
  const isNews = ({ at, changes }: HistoryEntry) =>
    isOpening || Date.now() - at > LIVE_MS || changes.some(({ of }) => of === 'models' || of === 'results');
  const lines = summarize(root, entries.filter(isNews));
  if (lines.length)
    notify([isOpening ? 'Since last time:' : 'From the folder:', ...lines, ...runsSince(before)].join('\n'), 'news');
  const moves = renumberings(before);
  if (moves.length)
    notify(
      `${moves.join(' ')} A colleague gave out the same numbers at the same time. Tell whoever got the old ones from you.`,
      'warning',
    );
}
