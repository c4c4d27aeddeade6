/** A project in a folder: one writer's replica, and all the traffic between the two. The page and the command both use it. */
import { z } from 'zod';
import { unique } from '../../base/collections';
import { finish, type Steps } from '../../base/steps';
import { asEntryFault, type EntryFault, type Folder } from '../../exchange/folder/folder';
import { digestOf, Inbox, type Delivery } from '../../exchange/folder/inbox';
import { KeptFiles } from '../../exchange/folder/kept-files';
import { Sweeper } from '../../exchange/folder/sweeper';
import { Updates } from '../../exchange/folder/updates';
import type { StoredProject } from '../stored-project';
import { refsIn } from './cells';
import { Replica } from './replica';
import { readRun, writeRun } from './run-file';

/** Results and models that the project no longer has are kept this long, for colleagues whose sync is behind. */
const SPARED_MS = 7 * 24 * 3600_000;

const copySchema = z.object({ name: z.string(), digest: z.string().regex(/^[\da-f]+$/) });

const refOfCopy = (digest: string): string => `model-${digest.slice(0, 32)}`;

interface Options {
  now?: () => number;
  run?: <Result>(steps: Steps<Result>) => Promise<Result>;
  stored?: ConstructorParameters<typeof Replica>[1];
}

export class SharedFolder {
  readonly replica: Replica;
  readonly inbox: Inbox;
  private readonly updates: Updates;
  private readonly kept: KeptFiles;
  private readonly sweeper: Sweeper;
  private readonly now: () => number;
  private readonly run: NonNullable<Options['run']>;
  /** By a model's content hash: the file that it came in. */
  private readonly copies;
  private files = new Map<string, unknown>();
  private lacking: string[] = [];
  private readonly unwritten: EntryFault[] = [];
  /** Whether the kept files are known to be all there. */
  private isAudited = false;

  constructor(
    readonly folder: Folder,
    { now = Date.now, run = (steps) => Promise.resolve(finish(steps)), stored }: Options = {},
  ) {
    [this.now, this.run] = [now, run];
    this.replica = new Replica(now, stored);
    this.updates = new Updates(folder, this.replica.doc, now);
    this.inbox = new Inbox(folder, this.replica.doc, now);
    this.kept = new KeptFiles(folder);
    this.sweeper = new Sweeper(folder, this.replica.doc, now);
    this.copies = this.replica.doc.getMap('copies');
  }

  /** After `pull`. A project whose first files are still on their way counts too. */
  get holdsProject(): boolean {
    return !this.updates.isEmpty;
  }

  /** Whether changes are on their way, or cannot be read, that a new result or revision might overrule. */
  get isBehind(): boolean {
    return this.updates.isBehind;
  }

  /** Whether the folder has all of the document. */
  get isWritten(): boolean {
    return this.updates.isWritten;
  }

  /** What has not arrived whole or cannot be read, as far as is known. `files` counts pictures and results. */
  get waiting(): { troubles: EntryFault[]; hasGaps: boolean; files: number } {
    const { updates, kept, replica } = this;
    const lacking = unique(this.lacking);
    const refs = [...lacking, ...replica.models.map(({ hash }) => this.copyOf(hash)?.ref ?? '')];
    return {
      troubles: [...updates.troubles, ...unique(refs).flatMap((ref) => kept.troubles.get(ref) ?? [])],
      hasGaps: updates.hasGaps,
      files: lacking.length,
    };
  }

  /** What could not be written or removed, and costs the project nothing. */
  get mishaps(): EntryFault[] {
    return [...this.unwritten, ...this.sweeper.troubles];
  }

  /** Reads what colleagues have written, for `adopt`. */
  async pull(): Promise<void> {
    await this.updates.pull();
    const wanted = unique([...this.replica.wanted, ...this.lacking]).filter((ref) => !this.files.has(ref));
    if (wanted.length) await this.kept.list();
    for (const ref of wanted) {
      const content = await this.kept.read(ref);
      if (!content) continue;
      const isRun = ref.startsWith('run-');
      this.files.set(
        ref,
        isRun ? await this.run(readRun(await content.text())) : new Uint8Array(await content.arrayBuffer()),
      );
    }
  }

  /** The fields that colleagues have changed, those that lack a file, and those left out because they make no sense. */
  adopt(): { changes: Partial<StoredProject>; incomplete: string[]; unsound: string[] } {
    const { lacking, ...adopted } = this.replica.adopt(new Map([...this.replica.unsent, ...this.files]));
    this.lacking = lacking;
    if (lacking.length === 0) this.files = new Map();
    return adopted;
  }

  /** Writes all that the folder lacks. `models` has the file of each model that this writer holds, by content hash. */
  async push(models: ReadonlyMap<string, File>): Promise<void> {
    const { replica, updates, kept } = this;
    const isAuditDue = !this.isAudited || updates.needsMending;
    this.isAudited = false;
    const added = [...models].filter(([hash]) => !this.copies.has(hash));
    if (added.length) await this.addDeliveries(added);
    if (isAuditDue || added.length || replica.unsent.size) {
      await kept.list();
      if (isAuditDue && [...this.namedFiles()].some((ref) => !kept.has(ref) && !replica.unsent.has(ref)))
        replica.offerFiles();
      for (const [hash, file] of models) {
        const ref = this.copyOf(hash)?.ref;
        if (ref && !kept.has(ref)) await kept.write(ref, file);
      }
      for (const [ref, value] of replica.unsent) {
        if (!kept.has(ref))
          await kept.write(
            ref,
            value instanceof Uint8Array ? new Blob([value as BlobPart]) : await this.run(writeRun(value)),
          );
        replica.unsent.delete(ref);
      }
    }
    await updates.push();
    this.isAudited = true;
    if (!this.sweeper.isDue || !(await this.sweeper.sweep(await this.spent()))) return;
    await updates.push();
  }

  /**
   * The file that each model came in, of those that can be read. Models that came together get the same object. Where
   * the project's copy fails, one of `deliveries` that is the same serves.
   */
  async filesOf(hashes: string[], deliveries: readonly Delivery[] = []): Promise<Map<string, File>> {
    const [found, byRef] = [new Map<string, File>(), new Map<string, File | undefined>()];
    await this.kept.list();
    for (const hash of hashes) {
      const copy = this.copyOf(hash);
      if (!copy) continue;
      if (!byRef.has(copy.ref)) {
        const original = deliveries.find(({ digest }) => digest === copy.digest);
        const content =
          (await this.kept.read(copy.ref)) ?? (original && (await this.inbox.read(original).catch(asEntryFault)));
        if (content instanceof Blob) this.kept.troubles.delete(copy.ref);
        byRef.set(copy.ref, content instanceof Blob ? new File([content], copy.name) : undefined);
      }
      const file = byRef.get(copy.ref);
      if (file) found.set(hash, file);
    }
    return found;
  }

  /** Of the file that a model came in. Undefined if nobody has had that file. */
  digestOfCopy(hash: string): string | undefined {
    return this.copyOf(hash)?.digest;
  }

  private copyOf(hash: string): { ref: string; name: string; digest: string } | undefined {
    const { data } = copySchema.safeParse(this.copies.get(hash));
    return data && { ...data, ref: refOfCopy(data.digest) };
  }

  /** A model that came from elsewhere becomes an ordinary file too. */
  private async addDeliveries(added: [string, File][]): Promise<void> {
    const isStart = this.updates.isEmpty;
    for (const file of unique(added.map(([, own]) => own))) {
      const digest = await digestOf(file);
      const fault = await this.inbox.add(file, digest, isStart).catch(asEntryFault);
      if (fault) this.unwritten.push(fault);
      this.replica.doc.transact(() => {
        this.inbox.markHandled({ digest, path: file.name });
        for (const [hash, own] of added) if (own === file) this.copies.set(hash, { name: file.name, digest });
      });
    }
  }

  /** The references of the pictures and results that the project has. */
  private namedFiles(): Set<string> {
    return new Set(this.replica.root.walk(() => true).flatMap(refsIn));
  }

  /** The paths of updates that a snapshot holds, and of results and models that nothing has named for a while. */
  private async spent(): Promise<string[]> {
    const { replica, updates, kept } = this;
    const time = this.now() - SPARED_MS;
    // A change that is missing may name any of them.
    if (updates.hasGaps || updates.troubles.length) return updates.spent(time);
    const named = this.namedFiles();
    for (const { hash, previousHash = '' } of [...replica.models, ...replica.peekModels()])
      for (const own of [hash, previousHash]) named.add(this.copyOf(own)?.ref ?? '');
    const copies = new Set(Array.from(this.copies.keys(), (hash) => this.copyOf(hash)?.ref));
    await kept.list();
    return [
      ...kept.spent(time, (ref) => !named.has(ref) && (copies.has(ref) || replica.knowsRun(ref))),
      ...updates.spent(time),
    ];
  }
}
