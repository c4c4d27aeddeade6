/** Notices new models in the folder, and offers them. */
import { unique } from '../../core/base/collections';
import { isInputError } from '../../core/base/errors';
import { compareText, counted, withoutFolder } from '../../core/base/text';
import { asEntryFault, EntryFault } from '../../core/exchange/folder/folder';
import type { Deliveries, Delivery, Held } from '../../core/exchange/folder/inbox';
import type { Model } from '../../core/model/model';
import type { SharedFolder } from '../../core/project/shared/shared-folder';
import { findSuperseded } from '../../core/project/superseded';
import { dismiss, notify, reportError, useNotices } from '../base/notices';
import { openModels } from '../models/loading';
import { useFolder } from './state';

/** A large folder is looked through so seldom that it takes no more than this share of the time. */
const SHARE_OF_TIME = 0.05;
const LONGEST_REST_MS = 60_000;

function subfoldersIn({ ready, held, setAside }: Deliveries): string[] {
  const above = [...ready, ...held, ...setAside].flatMap(({ path }) =>
    Array.from(path.matchAll(/\//g), ({ index }) => path.slice(0, index)),
  );
  return unique([...above, ...setAside.flatMap(({ path, isFolder }) => (isFolder ? path : []))]).sort(compareText);
}

export class DeliveryWatch {
  private found: Deliveries = { ready: [], held: [], setAside: [], isAstir: false };
  /** Digests: what has been announced in this visit. */
  private readonly told = new Set<string>();
  private notice: number | undefined;
  private troubleNotice: { key: number; paths: string[] } | undefined;
  private restsUntil = 0;
  private isLooking = false;
  /** Whether a choice has been made since the last look began. */
  private isOutdated = false;
  private hasEnded = false;

  /** `onChange` hears when it has changed the shared document. */
  constructor(
    private readonly shared: SharedFolder,
    private readonly onChange: () => void,
  ) {
    shared.inbox.onChoice(() => (this.isOutdated = true));
  }

  get ready(): readonly Delivery[] {
    return this.found.ready;
  }

  /** It never fails: what is wrong with the whole folder is the session's to tell. */
  async look(): Promise<void> {
    const start = performance.now();
    if (this.isLooking || (start < this.restsUntil && !this.isOutdated)) return this.show();
    [this.isLooking, this.isOutdated] = [true, false];
    const found = await this.shared.inbox
      .look()
      .catch((error: unknown) => void (isInputError(error) || reportError(error)));
    this.isLooking = false;
    if (this.hasEnded) return;
    const rest = Math.min(LONGEST_REST_MS, (performance.now() - start) / SHARE_OF_TIME);
    const hasRead = found?.ready.some(({ digest }) => !this.ready.some((known) => known.digest === digest));
    this.restsUntil = found?.isAstir || hasRead ? 0 : performance.now() + rest;
    if (!this.shared.isWritten) this.onChange();
    if (this.isOutdated) return this.look();
    this.found = found ?? this.found;
    this.show();
  }

  /** A file counts as taken once its model is in the project, so one that fails or is cancelled stays on offer. */
  async open(deliveries: Delivery[]): Promise<void> {
    this.withdrawOffer();
    const read: (Delivery & { file: File })[] = [];
    for (const delivery of deliveries) {
      const file = await this.shared.inbox.read(delivery).catch(asEntryFault);
      if (file instanceof EntryFault) reportError(file);
      else read.push({ ...delivery, file });
    }
    if (this.hasEnded) return;
    await openModels(
      read.map(({ file }) => file),
      (modelsPerFile) => this.withoutSuperseded(read, modelsPerFile),
    );
  }

  /** For everyone, and for the nightly run. */
  ignore(file: Delivery | Held): void {
    if ('digest' in file) this.shared.inbox.markHandled(file);
    else this.shared.inbox.turnDown(file);
    this.found = { ...this.found, held: this.found.held.filter(({ path }) => path !== file.path) };
    this.afterChoice();
  }

  /** Of a subfolder or a conflict copy. For everyone too. */
  choose(path: string, isIgnored: boolean): void {
    this.shared.inbox.choose(path, isIgnored);
    this.afterChoice();
  }

  end(): void {
    this.hasEnded = true;
    this.withdrawOffer();
    if (this.troubleNotice) dismiss(this.troubleNotice.key);
  }

  private afterChoice(): void {
    this.isOutdated = true;
    this.onChange();
    this.show();
    void this.look();
  }

  private withoutSuperseded(deliveries: Delivery[], modelsPerFile: Model[][]): Model[][] {
    const superseded = findSuperseded(
      modelsPerFile.flatMap((models, index) => models.map((model) => ({ ...deliveries[index], model }))),
    );
    if (superseded.size) notify([...superseded.values()].join('\n'), 'news');
    return modelsPerFile.map((models, index) => {
      const current = models.filter((model) => !superseded.has(model));
      if (models.length > 0 && current.length === 0) this.ignore(deliveries[index]);
      return current;
    });
  }

  private show(): void {
    if (this.hasEnded) return;
    const { held, setAside } = this.found;
    const [offered, before] = [this.shared.inbox.newAmong(this.found), useFolder.getState()];
    const next = { offered, held, setAside, subfolders: subfoldersIn(this.found) };
    if (
      JSON.stringify(Object.values(next)) !==
      JSON.stringify([before.offered, before.held, before.setAside, before.subfolders])
    ) {
      useFolder.setState(next);
      const isOfferShown = useNotices.getState().notices.some(({ key }) => key === this.notice);
      if (offered.length === 0) this.withdrawOffer();
      else if (isOfferShown) this.offer(offered);
    }
    if (offered.some(({ digest }) => !this.told.has(digest))) this.offer(offered);
    this.tellOfTrouble(held.filter(({ trouble }) => trouble));
  }

  private withdrawOffer(): void {
    if (this.notice !== undefined) dismiss(this.notice);
  }

  private offer(offered: Delivery[]): void {
    this.withdrawOffer();
    for (const { digest } of offered) this.told.add(digest);
    const what =
      offered.length === 1 ? `${withoutFolder(offered[0].path)} is` : `${counted(offered.length, 'model')} are`;
    this.notice = notify(`${what} new in the folder.`, 'news', { label: 'Open', run: () => this.open(offered) });
  }

  private tellOfTrouble(troubled: Held[]): void {
    const paths = troubled.map(({ path }) => path);
    if (paths.join() === (this.troubleNotice?.paths.join() ?? '')) return;
    if (this.troubleNotice) dismiss(this.troubleNotice.key);
    const [first, ...others] = troubled;
    const more = others.length
      ? ` Click "Shared" to see ${counted(others.length, 'more such entry', 'more such entries')}.`
      : '';
    this.troubleNotice = first && { paths, key: notify(`${first.path}: ${first.trouble}${more}`, 'warning') };
  }
}
