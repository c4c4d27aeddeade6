/**
 * Projects in IndexedDB. Each save is one transaction, so a full disk or a closed tab leaves the last save whole.
 * Each also names the revision that it builds on, so one tab cannot overwrite what another has saved.
 */
import { openDB, type DBSchema } from 'idb';
import { InputError } from '../../core/base/errors';
import { pack, unpack, type Parcel } from '../../core/base/parcel';
import type { Topic } from '../../core/exchange/topics/topic';
import { MODEL_VERSION, type Model } from '../../core/model/model';
import { migrate, PROJECT_VERSION, type StoredProject } from '../../core/project/stored-project';
import { parcelOf } from '../../workers/pool/parcels';
import { runSteps } from '../../workers/pool/run-steps';
import { fromStoredBlob, isStoredBlob, toBytes, type StoredBlob } from './stored-blobs';

export interface ProjectHeader {
  id: string;
  name: string;
  /** Of the stored format. */
  version: number;
  /** Counts the saves. */
  revision: number;
  /** ISO 8601. */
  savedAt: string;
  modelCount: number;
}

interface StoredModel<Original = StoredBlob> {
  /** As the user gave it. The parsed model is only a cache of it. */
  file: Original;
  /** With a `blob`, the outline of a parcel. */
  parsed: Model;
  blob?: StoredBlob;
  parsedVersion: number;
}

/** Of a project in a shared folder: what its session needs to go on, and its document as Yjs updates. */
export interface StoredLink {
  link: unknown;
  updates: Uint8Array[];
}

/** With `isWhole` its updates take the place of those that are stored. */
export type LinkSave = StoredLink & { isWhole: boolean };

type Key = [projectId: string, name: string | number];

/** A link is kept among the fields, under an id of its own: its updates by revision, and then the link. */
const linkIdOf = (projectId: string): string => `folder ${projectId}`;
const LINK = 'link';

interface Schema extends DBSchema {
  projects: { key: string; value: ProjectHeader };
  /** By the field's name, so that a small change is a small write. */
  fields: { key: Key; value: unknown };
  /** By GUID, since their pictures make them large. */
  topics: { key: Key; value: Topic };
  /** What belongs to the person, but is too large for local storage. */
  preferences: { key: string; value: unknown };
  /** By content hash. */
  models: { key: Key; value: StoredModel };
}

const STORES = ['projects', 'fields', 'topics', 'models'] as const;

let connection: ReturnType<typeof openDB<Schema>> | undefined;

function connect() {
  const forget = () => void (connection = undefined);
  return (connection ??= openDB<Schema>('plenum', 1, {
    upgrade: (database) => [...STORES, 'preferences' as const].forEach((name) => database.createObjectStore(name)),
    blocking: () => void connection?.then((database) => database.close()).then(forget),
    terminated: forget,
  }).catch((error: Error) => {
    forget();
    throw error.name === 'VersionError'
      ? new InputError('A newer Plenum has saved projects in this browser. Update Plenum to open them.')
      : error;
  }));
}

const allOf = (projectId: string) => IDBKeyRange.bound([projectId], [projectId, []]);

/** Newest first. */
export async function listProjects(): Promise<ProjectHeader[]> {
  return (await (await connect()).getAll('projects')).sort((p, q) => q.savedAt.localeCompare(p.savedAt));
}

let blobProbe: Promise<boolean> | undefined;

/** Safari's private windows do not, and say so only when one is written. */
async function takesBlobs(): Promise<boolean> {
  const database = await connect();
  const probe = async () => {
    const transaction = database.transaction('preferences', 'readwrite');
    transaction.done.catch(() => {});
    await transaction.store.put(new Blob(['?']), 'probe');
    await Promise.all([transaction.store.delete('probe'), transaction.done]);
  };
  return (blobProbe ??= probe().then(
    () => true,
    // A full disk says nothing of Blobs, and bytes would need as much room.
    (error: Error) => error.name === 'QuotaExceededError',
  ));
}

const toStoredBlob = async (blob: Blob): Promise<StoredBlob> => ((await takesBlobs()) ? blob : toBytes(blob));

/** A field with long lists is kept as a parcel. */
function unpackField(value: unknown): Promise<unknown> {
  const { outline, blob } = (value ?? {}) as Partial<Record<keyof Parcel<unknown>, unknown>>;
  return isStoredBlob(blob) ? unpack({ outline, blob: fromStoredBlob(blob) }) : Promise.resolve(value);
}

/** A cache that cannot be read counts as outdated, and is made again from the file. */
function unpackModel({ blob = new Blob(), ...rest }: StoredModel): Promise<StoredModel<File>> {
  const stored = { ...rest, file: fromStoredBlob(rest.file) as File };
  return unpack({ outline: stored.parsed, blob: fromStoredBlob(blob) }).then(
    (parsed) => ({ ...stored, parsed }),
    () => ({ ...stored, parsedVersion: 0 }),
  );
}

export async function readProject(id: string) {
  const transaction = (await connect()).transaction(STORES);
  const [header, keys, values, topics, models, linked] = await Promise.all([
    transaction.objectStore('projects').get(id),
    transaction.objectStore('fields').getAllKeys(allOf(id)),
    transaction.objectStore('fields').getAll(allOf(id)),
    transaction.objectStore('topics').getAll(allOf(id)),
    transaction.objectStore('models').getAll(allOf(id)),
    transaction.objectStore('fields').getAll(allOf(linkIdOf(id))),
  ]);
  if (!header) return undefined;
  const unpacked = await Promise.all(values.map(unpackField));
  const fields = Object.fromEntries(keys.map(([, name], index) => [name, unpacked[index]]));
  return {
    header,
    link: linked.length ? { link: linked.at(-1), updates: linked.slice(0, -1).flat() as Uint8Array[] } : undefined,
    stored: migrate(
      header.name,
      { ...fields, topics: topics.sort((p, q) => p.number - q.number) },
      header.version,
    ) as StoredProject,
    models: await Promise.all(models.map(unpackModel)),
  };
}

/** By the project's id, the last saved first. */
export async function listLinks(): Promise<[string, unknown][]> {
  const [database, headers] = [await connect(), await listProjects()];
  const links = await Promise.all(headers.map(({ id }) => database.get('fields', [linkIdOf(id), LINK])));
  return headers.flatMap(({ id }, i) => (links[i] ? [[id, links[i]]] : []));
}

export class SavedElsewhere extends Error {}

export interface Save {
  id: string;
  /** The one that this save builds on; 0 for the first. */
  revision: number;
  stored: StoredProject;
  changedFields: (keyof StoredProject)[];
  /** As the database has them. */
  savedTopics: readonly Topic[];
  /** Every model of the project. Those that were saved as they are, are not written again. */
  models: ReadonlyMap<Model, File>;
  savedModels: ReadonlySet<Model>;
  link: LinkSave | undefined;
}

export async function writeProject({
  id,
  revision,
  stored,
  changedFields,
  savedTopics,
  models,
  savedModels,
  link,
}: Save): Promise<void> {
  // A transaction ends as soon as anything else is waited for.
  const records = new Map<Model, StoredModel>();
  for (const [model, file] of models) {
    if (revision && savedModels.has(model)) continue;
    const { outline, blob } = await parcelOf(model);
    records.set(model, {
      file: await toStoredBlob(file),
      parsed: outline,
      blob: blob.size ? await toStoredBlob(blob) : undefined,
      parsedVersion: MODEL_VERSION,
    });
  }
  const values = new Map<string, unknown>();
  for (const name of changedFields.filter((field) => field !== 'topics')) {
    const { outline, blob } = await runSteps(pack(stored[name]));
    values.set(name, blob.size ? { outline, blob: await toStoredBlob(blob) } : stored[name]);
  }
  const transaction = (await connect()).transaction(STORES, 'readwrite', { durability: 'strict' });
  const [projects, fields, modelStore] = [
    transaction.objectStore('projects'),
    transaction.objectStore('fields'),
    transaction.objectStore('models'),
  ];
  const topics = transaction.objectStore('topics');
  async function write(): Promise<void> {
    if (((await projects.get(id))?.revision ?? 0) !== revision) throw new SavedElsewhere();
    const unused = new Set((await modelStore.getAllKeys(allOf(id))).map(([, hash]) => hash));
    for (const [parsed, file] of models) {
      const hash = parsed.source.contentHash;
      if (!unused.delete(hash) || !savedModels.has(parsed))
        await modelStore.put(records.get(parsed) ?? { file, parsed, parsedVersion: MODEL_VERSION }, [id, hash]);
    }
    // A model that is only awaited keeps its stored file, which may yet be read.
    for (const { hash } of stored.models) unused.delete(hash);
    for (const hash of unused) await modelStore.delete([id, hash]);
    for (const [name, value] of values) await fields.put(value, [id, name]);
    const [unchanged, guids] = [new Set(savedTopics), new Set(stored.topics.map(({ guid }) => guid))];
    for (const key of await topics.getAllKeys(allOf(id))) if (!guids.has(key[1] as string)) await topics.delete(key);
    for (const topic of stored.topics) if (!unchanged.has(topic)) await topics.put(topic, [id, topic.guid]);
    if (link?.isWhole !== false) await fields.delete(allOf(linkIdOf(id)));
    if (link?.updates.length) await fields.put(link.updates, [linkIdOf(id), revision]);
    if (link) await fields.put(link.link, [linkIdOf(id), LINK]);
    const savedAt = new Date().toISOString();
    await projects.put(
      {
        id,
        name: stored.name,
        version: PROJECT_VERSION,
        revision: revision + 1,
        savedAt,
        modelCount: stored.models.length,
      },
      id,
    );
  }
  const written = write().catch((error: unknown) => {
    // A failed request has aborted it already; any other fault must not let half a save commit.
    if (!transaction.error) transaction.abort();
    throw error;
  });
  const [own, whole] = await Promise.allSettled([written, transaction.done]);
  if (own.status === 'rejected') throw transaction.error ?? own.reason;
  if (whole.status === 'rejected') throw transaction.error ?? whole.reason;
}

export async function deleteProject(id: string): Promise<void> {
  const transaction = (await connect()).transaction(STORES, 'readwrite');
  await Promise.all([
    ...STORES.map((name) => transaction.objectStore(name).delete(name === 'projects' ? id : allOf(id))),
    transaction.objectStore('fields').delete(allOf(linkIdOf(id))),
    transaction.done,
  ]);
}

export const readPreference = async (name: string): Promise<unknown> => (await connect()).get('preferences', name);

export const writePreference = async (name: string, value: unknown): Promise<unknown> =>
  (await connect()).put('preferences', value, name);
