/** Keeps the open project and its folder in step, for as long as it is open. */
import { unique } from '../../core/base/collections';
import { messageOf } from '../../core/base/errors';
import { counted, listed } from '../../core/base/text';
import type { Folder } from '../../core/exchange/folder/folder';
import type { Model } from '../../core/model/model';
import type { Project } from '../../core/project/project';
import { revertField } from '../../core/project/shared/layout';
import type { Bookmark } from '../../core/project/shared/replica';
import { SharedFolder } from '../../core/project/shared/shared-folder';
import { fromStored, modelsIn, toStored } from '../../core/project/stored-project';
import { runSteps } from '../../workers/pool/run-steps';
import { isRunning } from '../base/jobs';
import { dismiss, notify } from '../base/notices';
import { useSettings } from '../base/settings';
import { useArrivals } from '../models/loading';
import { fileOf, LOADING, parseModelFile } from '../models/model-files';
import { onProjectSwitch, project, receive, useProject } from '../project/project';
import { saveNow, useSaving, type Companion, type Saving } from '../storage/autosave';
import { DeliveryWatch } from './deliveries';
import { tellNews } from './news';
import { PickedFolder } from './picked-folder';
import type { Place } from './place';
import { ServedFolder } from './served-folder';
import { NO_FOLDER, useFolder } from './state';
import { encodeStateAsUpdate } from 'yjs';

/** Milliseconds between looks at the folder, and from a change to its writing, which takes in those that follow. */
const [LOOK_MS, WRITE_MS] = [3000, 1000];
/** More stored updates than this are replaced by one. */
const MOST_STORED = 300;

/** What the browser stores of a session, beside the document. */
export interface Link {
  place: Place;
  bookmark: Bookmark;
}

const folderAt = (place: Place): Folder =>
  'handle' in place ? new PickedFolder(place.handle) : new ServedFolder(place.name, place.servedId);

export const sharedAt = (place: Place, options?: ConstructorParameters<typeof SharedFolder>[1]) =>
  new SharedFolder(folderAt(place), { run: runSteps, ...options });

const hashOf = (model: Model) => model.source.contentHash;

let current: Session | undefined;

export const currentSession = (): Session | undefined => current;

onProjectSwitch(() => current?.end());

export class Session implements Companion {
  readonly deliveries: DeliveryWatch;
  /** Updates that the browser has not stored; undefined if the whole document is to be. */
  private unstored: Uint8Array[] | undefined;
  private recorded: Project;
  /** Content hashes of models whose copies cannot be read. */
  private readonly unreadable = new Set<string>();
  private isFirstLook = true;
  private problemNotice: number | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private turn: Promise<void> = Promise.resolve();
  private readonly unsubscribe: () => void;

  /** `base` is the project as the document has it. `storedCount` is how many updates the browser has of that. */
  constructor(
    readonly place: Place,
    readonly shared: SharedFolder,
    base: Project,
    private readonly storedCount = Infinity,
  ) {
    current?.end();
    // oxlint-disable-next-line typescript/no-this-alias -- There is one at a time.
    current = this;
    this.recorded = base;
    this.unstored = storedCount > MOST_STORED ? undefined : [];
    this.deliveries = new DeliveryWatch(shared, () => this.passOn());
    shared.replica.doc.on('update', (update) => {
      this.unstored?.push(update);
      queueMicrotask(() => current === this && useFolder.setState(({ revision }) => ({ revision: revision + 1 })));
    });
    useFolder.setState({ ...NO_FOLDER, name: place.name });
    this.unsubscribe = useProject.subscribe(() => this.writeSoon());
    this.lookIn(0);
  }

  /** Resolves when the folder has been read and written once more, or has failed to be. */
  sync(): Promise<void> {
    return (this.turn = this.turn.then(async () => {
      if (current !== this) return;
      const problem = await this.exchange().then(() => undefined, messageOf);
      if (current !== this) return;
      this.show(problem);
      this.lookIn(problem || useFolder.getState().isInStep ? LOOK_MS : WRITE_MS);
    }));
  }

  end(): void {
    if (current !== this) return;
    current = undefined;
    clearTimeout(this.timer);
    this.unsubscribe();
    this.deliveries.end();
    if (this.problemNotice !== undefined) dismiss(this.problemNotice);
    useFolder.setState(NO_FOLDER);
  }

  take(now: Project, isWhole: boolean): ReturnType<Companion['take']> {
    this.record(now);
    const { replica } = this.shared;
    const added = isWhole ? undefined : this.unstored;
    this.unstored = [];
    return {
      link: { place: this.place, bookmark: replica.bookmark } satisfies Link,
      updates: added ?? [encodeStateAsUpdate(replica.doc)],
      isWhole: !added,
      onFailure: () => (this.unstored = undefined),
    };
  }

  private lookIn(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.sync(), milliseconds);
  }

  private writeSoon(): void {
    if (!useFolder.getState().isInStep) return;
    useFolder.setState({ isInStep: false });
    this.lookIn(WRITE_MS);
  }

  /** A change to the document that is none of the project's. */
  private passOn(): void {
    saveLink();
    this.writeSoon();
  }

  private record(now: Project): void {
    if (now === this.recorded) return;
    this.shared.replica.record(toStored(now), useSettings.getState().author.trim() || 'Somebody');
    this.recorded = now;
  }

  private async exchange(): Promise<void> {
    const { shared } = this;
    this.record(project());
    await shared.pull();
    const models = await this.readModels();
    if (current !== this) return;
    // Files that the user is opening have been promised ids, which a colleague's models must not take.
    if (!isRunning(LOADING) && useArrivals.getState().arrivals.length === 0) this.adopt(models);
    const written = this.recorded;
    await shared.push(new Map(modelsIn(written).map((model) => [hashOf(model), fileOf(model)])));
    if (current !== this) return;
    const hidden = 'handle' in this.place ? shared.inbox.hiddenByChrome : [];
    const remarks = [
      ...hidden.map((path) => `${path}: this browser hides that name, so only the nightly run sees it. Rename it.`),
      ...shared.mishaps.map(({ message }) => message),
    ];
    useFolder.setState({ isInStep: written === project() && shared.isWritten, remarks });
    // Not waited for, since a download may take minutes.
    void this.deliveries.look();
  }

  /** Those that colleagues' changes call for, and that the project does not have. */
  private async readModels(): Promise<Model[]> {
    const held = new Set(modelsIn(project()).map(hashOf));
    const entries = this.shared.replica.peekModels();
    const wanted = entries
      .flatMap(({ hash, previousHash }) =>
        held.has(hash) || this.unreadable.has(hash) ? [] : [hash, previousHash ?? hash],
      )
      .filter((hash) => !held.has(hash));
    if (wanted.length === 0) return [];
    const files = await this.shared.filesOf(wanted, this.deliveries.ready);
    if (current !== this) return [];
    const models = (await Promise.all(unique(files.values()).map((file) => parseModelFile(file)))).flat();
    for (const hash of files.keys()) if (!models.some((model) => hashOf(model) === hash)) this.unreadable.add(hash);
    return models;
  }

  private adopt(models: Model[]): void {
    const { shared } = this;
    const before = project();
    this.record(before);
    const { changes, unsound } = shared.adopt();
    // How a list is grouped is taken once, and is then one's own.
    const { models: entries, groupings, ...fields } = changes;
    const next: Partial<Project> = { ...fields, ...(groupings && before.groupings.size === 0 && { groupings }) };
    if (entries || models.length) {
      const byHash = new Map([...models, ...modelsIn(before)].map((model) => [hashOf(model), model]));
      const { models: open, awaited } = fromStored({ ...toStored(before), models: shared.replica.models }, byHash);
      Object.assign(next, { models: open, awaited });
    }
    // What this browser works out for itself, such as the frame, is no change to be sent back.
    this.recorded = { ...before, ...next };
    shared.replica.assume(toStored(this.recorded));
    if (Object.keys(next).length) receive(next, revertField);
    else this.recorded = before;

    const news = shared.replica.takeArrivals();
    if (this.storedCount < Infinity || !this.isFirstLook) tellNews(shared.replica.root, news, this.isFirstLook, before);
    this.isFirstLook = false;
    const { troubles, hasGaps, files } = shared.waiting;
    const waiting = [
      troubles.length > 0 && troubles[0].message,
      troubles.length > 1 && `There is trouble with ${counted(troubles.length - 1, 'more file')} of the project too.`,
      hasGaps && 'Some changes wait for earlier ones.',
      files > 0 &&
        `${counted(files, 'picture or result', 'pictures or results')} ${files > 1 ? 'have' : 'has'} not arrived.`,
      project().awaited.length > 0 && `No file has arrived for ${listed(project().awaited.map(({ name }) => name))}.`,
      unsound.length > 0 && `A change to the ${listed(unsound)} makes no sense, and is left out.`,
    ].filter((line) => line !== false);
    if (waiting.join() !== useFolder.getState().waiting.join()) useFolder.setState({ waiting });
  }

  private show(problem: string | undefined): void {
    if (problem === useFolder.getState().problem) return;
    useFolder.setState({ problem });
    if (this.problemNotice !== undefined) dismiss(this.problemNotice);
    this.problemNotice = problem
      ? notify(`${problem} Your work is saved in this browser, and goes to the folder when it can.`, 'warning')
      : notify(`The folder "${this.place.name}" is up to date again.`);
  }
}

/** For a change that is none of the project's. */
export function saveLink(): void {
  useSaving.setState({ isLinkUnsaved: true });
  void saveNow();
}

/** Undefined if another project has been opened meanwhile, which must never be taken for a change of this one. */
export function resume(found: NonNullable<Saving['found']>): Session | undefined {
  if (found !== useSaving.getState().found) return undefined;
  useSaving.setState({ found: undefined });
  const { link, updates, opened } = found;
  const { place, bookmark } = link as Link;
  const shared = sharedAt(place, { stored: { updates, bookmark, project: toStored(opened) } });
  return new Session(place, shared, opened, updates.length);
}
