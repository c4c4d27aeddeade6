/** A project in a folder: one writer's replica, and all the traffic between the two. The page and the command both use it. */
import { z } from 'zod';
import { unique } from '../../base/collections';
import { dayOf } from '../../base/dates';
import { fileError } from '../../base/errors';
import { newGuid } from '../../base/guid';
import { finish, type Steps } from '../../base/steps';
import { safeFileName, withoutFolder } from '../../base/text';
import { DELIVERY, pathOf, type Folder } from '../../exchange/folder/folder';
import { digestOf, Inbox, type Deliveries, type Delivery } from '../../exchange/folder/inbox';
import { KeptFiles } from '../../exchange/folder/kept-files';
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
  digests?: Inbox['digests'];
}

export class SharedFolder {
  readonly replica: Replica;
  readonly inbox: Inbox;
  private readonly updates: Updates;
  private readonly now: () => number;
  private readonly run: NonNullable<Options['run']>;
  /** By a model's content hash: the file that it came in. */
  private readonly copies;
  /** By digest: the names of the deliveries that have been taken or turned down. */
  private readonly handled;
  private files = new Map<string, unknown>();
  private lacking: string[] = [];
  /** Whether the kept files are known to be all there. */
  private isAudited = false;

  constructor(
    readonly folder: Folder,
    { now = Date.now, run = (steps) => Promise.resolve(finish(steps)), stored, digests }: Options = {},
  ) {
    [this.now, this.run] = [now, run];
    this.replica = new Replica(now, stored);
    this.updates = new Updates(folder, this.replica.doc, now);
    this.inbox = new Inbox(folder, digests);
    this.copies = this.replica.doc.getMap('copies');
    this.handled = this.replica.doc.getMap<string>('deliveries');
  }

  /** After `pull`. A project whose first files are still on their way counts too. */
  get holdsProject(): boolean {
    return !this.updates.isEmpty;
  }

  /** What has not arrived whole, as far as is known. */
  get waiting(): { damaged: string[]; hasGaps: boolean; files: number } {
    return { damaged: this.updates.incomplete, hasGaps: this.updates.hasGaps, files: unique(this.lacking).length };
  }

  /** Reads what colleagues have written, for `adopt`. */
  async pull(): Promise<void> {
    await this.updates.pull();
    const wanted = unique([...this.replica.wanted, ...this.lacking]).filter((ref) => !this.files.has(ref));
    const kept = wanted.length ? await KeptFiles.in(this.folder) : undefined;
    for (const ref of wanted) {
      const content = await kept?.read(ref);
      if (!content) continue;
      const isRun = ref.startsWith('run-');
      this.files.set(
        ref,
        isRun ? await this.run(readRun(await content.text())) : new Uint8Array(await content.arrayBuffer()),
      );
    }
  }

  /** The fields that colleagues have changed, and those that were left out because they make no sense. */
  adopt(): { changes: Partial<StoredProject>; unsound: string[] } {
    const { lacking, ...adopted } = this.replica.adopt(new Map([...this.replica.unsent, ...this.files]));
    this.lacking = lacking;
    if (lacking.length === 0) this.files = new Map();
    return adopted;
  }

  /** Writes all that the folder lacks. `models` has the file of each model that this writer holds, by content hash. */
  async push(models: ReadonlyMap<string, File>): Promise<void> {
    const { replica, updates } = this;
    const isAuditDue = !this.isAudited || updates.needsMending;
    this.isAudited = false;
    const added = [...models].filter(([hash]) => !this.copies.has(hash));
    if (added.length) await this.addDeliveries(added);
    if (isAuditDue || added.length || replica.unsent.size) {
      const kept = await KeptFiles.in(this.folder);
      if (isAuditDue) await this.audit(kept);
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
  }

  /** The file that each model came in, of those that have arrived. Models that came together get the same object. */
  async filesOf(hashes: string[]): Promise<Map<string, File>> {
    const [found, byRef] = [new Map<string, File>(), new Map<string, File>()];
    const kept = await KeptFiles.in(this.folder);
    for (const hash of hashes) {
      const copy = this.copyOf(hash);
      const content = copy && (byRef.get(copy.ref) ?? (await kept.read(copy.ref)));
      if (!copy || !content) continue;
      if (!byRef.has(copy.ref)) byRef.set(copy.ref, new File([content], copy.name));
      found.set(hash, byRef.get(copy.ref) as File);
    }
    return found;
  }

  /** Those that nobody has taken or turned down. A file that is there twice comes once. */
  newAmong({ ready }: Deliveries): Delivery[] {
    return ready.filter(
      ({ digest }, index) => !this.handled.has(digest) && ready.findIndex((one) => one.digest === digest) === index,
    );
  }

  /** So that nobody is offered it again. */
  markHandled({ digest, path }: Pick<Delivery, 'digest' | 'path'>): void {
    this.handled.set(digest, withoutFolder(path));
  }

  async readDelivery({ path, digest }: Delivery): Promise<File> {
    const content = await this.folder.read(path);
    const file = content && new File([await content.arrayBuffer()], withoutFolder(path));
    if (!file || (await digestOf(file)) !== digest)
      throw fileError(path, 'it has just been changed or removed. Try again.');
    return file;
  }

  /** Of the file that a model came in. Undefined if nobody has had that file. */
  digestOfCopy(hash: string): string | undefined {
    return this.copyOf(hash)?.digest;
  }

  private copyOf(hash: string): { ref: string; name: string; digest: string } | undefined {
    const { data } = copySchema.safeParse(this.copies.get(hash));
    return data && { ...data, ref: refOfCopy(data.digest) };
  }

  /** A model that came from elsewhere becomes an ordinary file too. After the start, that is in a subfolder of the writer's own. */
  private async addDeliveries(added: [string, File][]): Promise<void> {
    await this.inbox.look();
    const { ready, unfinished } = await this.inbox.look();
    const taken = new Set([...ready.map(({ path }) => path), ...unfinished].map((path) => path.toLowerCase()));
    const [isStart, today] = [this.updates.isEmpty, dayOf(new Date(this.now()).toISOString())];
    for (const file of unique(added.map(([, own]) => own))) {
      const [digest, name] = [await digestOf(file), safeFileName(file.name).replace(/\.zip$/i, '.ifczip')];
      const isFree = isStart && !taken.has(name.toLowerCase());
      taken.add(name.toLowerCase());
      if (!this.handled.has(digest) && !ready.some((delivery) => delivery.digest === digest))
        await this.folder.write(
          pathOf(isFree ? '' : `Added ${today} ${newGuid().slice(0, 6)}`, DELIVERY.test(name) ? name : `${name}.ifc`),
          file,
        );
      this.replica.doc.transact(() => {
        this.markHandled({ digest, path: file.name });
        for (const [hash, own] of added) if (own === file) this.copies.set(hash, { name: file.name, digest });
      });
    }
  }

  /** Has lost files written again, and removes results and models that nothing has named for a while. */
  private async audit(kept: KeptFiles): Promise<void> {
    const { replica } = this;
    const named = new Set(replica.root.walk(() => true).flatMap(refsIn));
    if ([...named].some((ref) => !kept.has(ref) && !replica.unsent.has(ref))) replica.offerFiles();
    for (const { hash, previousHash = '' } of [...replica.models, ...replica.peekModels()])
      for (const own of [hash, previousHash]) named.add(this.copyOf(own)?.ref ?? '');
    const copies = new Set(Array.from(this.copies.keys(), (hash) => this.copyOf(hash)?.ref));
    if (!this.updates.hasGaps)
      await kept.removeWhere(
        this.now() - SPARED_MS,
        (ref) => !named.has(ref) && (copies.has(ref) || replica.knowsRun(ref)),
      );
  }
}
