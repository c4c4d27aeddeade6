/** Who changed what, and when. Each save adds one entry, with like changes together. */
import { z } from 'zod';
import { addTo, getOrCreate } from '../../base/collections';
import type { Steps } from '../../base/steps';
import type { Cell } from './cells';

/** By the path of their list: the things whose changes are told, and the fields of theirs that are not. */
export const SUBJECTS = {
  decisions: { noun: 'finding', quiet: /^approvedSeverity/ },
  topics: { noun: 'topic', quiet: /^(modified|history|brief|findings|files|location)/ },
  models: { noun: 'model', quiet: /^(id|version|discipline)/ },
  results: { noun: 'clash test', quiet: /^runs/ },
  tests: { noun: 'clash test' },
  sets: { noun: 'selection set' },
  formulas: { noun: 'computed property' },
  views: { noun: 'view' },
  annotations: { noun: 'annotation' },
  schedules: { noun: 'schedule' },
  comparisons: { noun: 'comparison', quiet: /^result/ },
  'triage/rules': { noun: 'triage rule' },
  'checks/rules': { noun: 'rule' },
  'checks/ids': { noun: 'IDS file', quiet: /^summary/ },
  'openings/result/openings': { noun: 'opening', quiet: /^(?!hole|code)/ },
  'openings/settings': { noun: 'opening setting' },
  'openings/limits': { noun: 'opening setting' },
  moveSettings: { noun: 'move setting' },
} satisfies Record<string, { noun: string; quiet?: RegExp }>;

export type SubjectName = keyof typeof SUBJECTS;
const SUBJECT_NAMES = Object.keys(SUBJECTS) as SubjectName[];

const entrySchema = z.object({
  /** Milliseconds since 1970. */
  at: z.number(),
  by: z.string(),
  changes: z.array(
    z.object({
      of: z.string(),
      ids: z.array(z.string()),
      /** The path of the cell within each of them. */
      field: z.string(),
      /** JSON: what the writer saw, and left. */
      from: z.string().optional(),
      to: z.string().optional(),
      is: z.enum(['added', 'removed']).optional(),
    }),
  ),
});

export type HistoryEntry = z.infer<typeof entrySchema>;
export type Change = HistoryEntry['changes'][0];

/** Collects the changes of one save. */
export class Changes {
  private readonly alike = new Map<string, Change>();

  add({ path }: Cell, what: Pick<Change, 'from' | 'to' | 'is'>): void {
    const of = SUBJECT_NAMES.find((name) => path.startsWith(name) && path[name.length] === '/');
    if (!of) return;
    const [id, ...within] = path.slice(of.length + 1).split('/');
    const [field, subject] = [within.join('/'), SUBJECTS[of]];
    if (/(^|\/)[#@]/.test(`${id}/${field}`) || ('quiet' in subject && subject.quiet.test(field))) return;
    const key = [of, field, what.from, what.to, what.is].join('\n');
    getOrCreate(this.alike, key, () => ({ of, ids: [], field, ...what })).ids.push(id);
  }

  get all(): Change[] {
    return [...this.alike.values()];
  }
}

/** None if it is no entry. */
export function readEntry(text: unknown): HistoryEntry[] {
  try {
    return [entrySchema.parse(JSON.parse(text as string))];
  } catch {
    return [];
  }
}

export interface Deed extends Omit<HistoryEntry, 'changes'> {
  change: Change;
  /** Whether a colleague who had not seen it set the same field, and that value holds. */
  isOverruled: boolean;
}

const ENTRIES_PER_STEP = 200;

/** Entries come after those that their writers had seen, and are read only when they are asked for. */
export class History {
  private readonly unread: unknown[] = [];
  private readonly byItem = new Map<string, Omit<Deed, 'isOverruled'>[]>();
  private readonly entries: HistoryEntry[] = [];

  constructor(private readonly root: Cell) {}

  add(texts: unknown[]): void {
    for (const text of texts) this.unread.push(text);
  }

  /** Newest first. */
  *all(): Steps<HistoryEntry[]> {
    yield* this.index();
    return this.entries.toSorted((p, q) => q.at - p.at);
  }

  /** Newest first. A change to several of the items comes once. */
  *of(subjects: SubjectName[], ids: readonly string[]): Steps<Deed[]> {
    yield* this.index();
    const deeds = new Map<Change, Deed>();
    for (const [index, id] of ids.entries()) {
      if (index % ENTRIES_PER_STEP === 0) yield;
      for (const deed of subjects.flatMap((of) => this.deedsOn(`${of}/${encodeURIComponent(id)}`)))
        if (!deeds.get(deed.change)?.isOverruled) deeds.set(deed.change, deed);
    }
    return [...deeds.values()].sort((p, q) => q.at - p.at);
  }

  /** The ids of the items on which a change did not hold. Call it after `all`. */
  overruledIn(change: Change): string[] {
    return change.ids.filter((id) =>
      this.deedsOn(`${change.of}/${id}`).some((deed) => deed.change === change && deed.isOverruled),
    );
  }

  private deedsOn(path: string): Deed[] {
    const own = this.byItem.get(path) ?? [];
    return own.map((deed, index) => {
      const { field, to, is, of } = deed.change;
      const wasSeen = () =>
        own.some(({ change }, other) => other > index && change.field === field && change.from === to);
      const holds = () => this.root.at(field ? `${path}/${field}` : path).text === to;
      return { ...deed, isOverruled: !is && of !== 'results' && !holds() && !wasSeen() };
    });
  }

  private *index(): Steps<void> {
    while (this.unread.length) {
      for (const entry of this.unread.splice(0, ENTRIES_PER_STEP).flatMap(readEntry)) {
        this.entries.push(entry);
        for (const change of entry.changes) {
          const deed = { at: entry.at, by: entry.by, change };
          for (const id of change.ids) addTo(this.byItem, `${change.of}/${id}`, deed);
        }
      }
      yield;
    }
  }
}
