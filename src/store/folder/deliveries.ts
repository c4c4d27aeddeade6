/** Notices new models in the folder, and offers them. */
import { counted, withoutFolder } from '../../core/base/text';
import type { Delivery } from '../../core/exchange/folder/inbox';
import type { SharedFolder } from '../../core/project/shared/shared-folder';
import { dismiss, notify } from '../base/notices';
import { openModels } from '../models/loading';
import { useFolder } from './state';

/** A large folder is looked through so seldom that it takes no more than this share of the time. */
const SHARE_OF_TIME = 0.05;
const LONGEST_REST_MS = 60_000;

export class DeliveryWatch {
  /** Digests: what has been announced in this visit. */
  private readonly told = new Set<string>();
  private notice: number | undefined;
  private restsUntil = 0;

  constructor(private readonly shared: SharedFolder) {}

  /** True if it has read files that it need not read again. */
  async look(): Promise<boolean> {
    const [{ inbox }, start] = [this.shared, performance.now()];
    if (start < this.restsUntil) return false;
    const { digests } = inbox;
    const found = await inbox.look();
    const rest = Math.min(LONGEST_REST_MS, (performance.now() - start) / SHARE_OF_TIME);
    this.restsUntil = found.isAstir || digests !== inbox.digests ? 0 : performance.now() + rest;
    const [offered, before] = [this.shared.newAmong(found), useFolder.getState()];
    const copying = found.unfinished;
    if (before.name === undefined) return false;
    if (JSON.stringify([offered, copying]) !== JSON.stringify([before.offered, before.copying])) {
      useFolder.setState({ offered, copying });
      if (offered.length < before.offered.length) this.withdrawOffer();
    }
    if (offered.some(({ digest }) => !this.told.has(digest))) this.offer(offered);
    return digests !== inbox.digests;
  }

  /** A file counts as taken once its model is in the project, so one that fails or is cancelled stays on offer. */
  async open(deliveries: Delivery[]): Promise<void> {
    this.withdrawOffer();
    await openModels(await Promise.all(deliveries.map((delivery) => this.shared.readDelivery(delivery))));
  }

  /** For everyone, and for the nightly run. */
  ignore(delivery: Delivery): void {
    this.withdrawOffer();
    this.shared.markHandled(delivery);
    useFolder.setState(({ offered }) => ({ offered: offered.filter((one) => one !== delivery) }));
  }

  withdrawOffer(): void {
    if (this.notice !== undefined) dismiss(this.notice);
  }

  private offer(offered: Delivery[]): void {
    this.withdrawOffer();
    for (const { digest } of offered) this.told.add(digest);
    const what =
      offered.length === 1 ? `${withoutFolder(offered[0].path)} is` : `${counted(offered.length, 'model')} are`;
    this.notice = notify(`${what} new in the folder.`, 'news', { label: 'Open', run: () => this.open(offered) });
  }
}
