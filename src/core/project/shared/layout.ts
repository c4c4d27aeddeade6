/** Which parts of a project can be changed by two people at once, without either change being lost. */
import { hashText } from '../../base/hash';
import { textOfKey } from '../../building/sorts/names';
import type { Comment, Topic } from '../../exchange/topics/topic';
import type { Exception } from '../../features/take-off/placed/place-rule';
import { keyOfSurface, type Survey } from '../../features/viewshed/survey';
import type { TypeCorrection } from '../../model/federation/corrections';
import { keyOfRef } from '../../model/federation/element-ref';
import type { ModelEntry } from '../../model/federation/federation';
import type { PlacedFile } from '../../model/federation/frame';
import type { Project } from '../project';
import type { StoredProject } from '../stored-project';
import { list, table } from './collections';
import { apart, atom, item, record, revert, type Shape } from './shapes';

/** Two people may give one id to different models, so a model is known by a key, which its first file gives it. */
export type SharedModel = ModelEntry & { key: string };
export type SharedProject = Omit<StoredProject, 'models'> & { models: readonly SharedModel[] };

const byId = ({ id }: { id: string }) => id;
const byGuid = ({ guid }: { guid: string }) => guid;
const byName = ({ name }: { name: string }) => hashText(name);
const atoms = (...names: string[]) => Object.fromEntries(names.map((name) => [name, atom]));

/** For a record that may have no fields. */
const always = (empty: object, shape: Shape): Shape => ({
  ...shape,
  read: (...given) => shape.read(...given) ?? empty,
  revert: (...given) => shape.revert(...given) ?? empty,
});

const topic = record({
  comments: list<Comment>(byGuid, atom, (p, q) => Date.parse(p.date) - Date.parse(q.date) || 0),
  viewpoints: list(byGuid),
  documents: list(),
  labels: list(),
  links: list(),
  relatedTopics: list(),
  history: item(list<{ at: string }>(undefined, atom, (p, q) => Date.parse(p.at) - Date.parse(q.at))),
});

export const LAYOUT: Record<keyof SharedProject, Shape> = {
  name: atom,
  frame: record({ files: list(({ hash, name }: PlacedFile) => hashText(hash + name)) }, atom),
  // The rest is its file's name and hashes, which must stay together.
  models: list(
    ({ key, id }: SharedModel) => key ?? String(id),
    record(atoms('id', 'trade', 'discipline', 'company', 'version', 'color', 'alignment', 'codePage'), atom),
  ),
  nextModelId: atom,
  nextTopicNumber: atom,
  trades: list(byName, record()),
  sets: list(byName, record()),
  formulas: list(byName, record()),
  tests: list(byId, record({ ignore: list() })),
  results: table(item(record({ runs: list(({ at }: { at: string }) => at) }, apart))),
  triage: record({
    rules: item(list()),
    words: always({}, record()),
    rulings: list(),
    types: item(list((one: TypeCorrection) => hashText(textOfKey(one)))),
    storeys: item(list(byName)),
  }),
  agendaRows: table(atom),
  moveSettings: record(),
  openings: record({
    settings: record(),
    limits: record(),
    result: item(
      record({ openings: list(byId, record(atoms('code', 'hole', 'numberNote'), atom)), nextNumber: atom }, apart),
    ),
  }),
  checks: record({
    off: list(),
    rules: list(byId),
    ids: list(({ title }: { title: string }) => hashText(title), record({ summary: atom }, atom)),
    result: apart,
  }),
  comparisons: list(byId, record({ result: apart })),
  decisions: table(record()),
  groupings: table(atom),
  topics: list<Topic>(byGuid, topic, (p, q) => p.number - q.number, true),
  attendance: table(atom),
  bcf: record({ extensions: record() }),
  views: list(byId, record()),
  annotations: list(byId),
  hatches: list(),
  surveys: list(({ level }: Survey) => keyOfSurface(level), record({ observers: list(byId) })),
  schedules: list(byId, record()),
  takeOff: record({
    hangers: record(),
    cuts: record(),
    rooms: record(),
    placed: list(byId, record({ exceptions: list(({ element }: Exception) => hashText(keyOfRef(element))) })),
  }),
  codeTable: atom,
};

export const FIELDS = Object.keys(LAYOUT) as (keyof SharedProject)[];

/** Undo, for a field that colleagues have changed since. */
export const revertField = (field: keyof Project, before: unknown, after: unknown, now: unknown): unknown =>
  revert(LAYOUT[field === 'awaited' ? 'models' : field], before, after, now);
