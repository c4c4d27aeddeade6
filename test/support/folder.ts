/** People at work on a shared project, without a browser. */
import { FAULTS, folderFault } from '../../src/core/exchange/folder/folder';
import { EMPTY_PROJECT } from '../../src/core/project/project';
import { SharedFolder } from '../../src/core/project/shared/shared-folder';
import { toStored } from '../../src/core/project/stored-project';
import { DiskFolder } from '../../src/library/disk-folder';

export class MemoryFolder {
  name = 'Site';
  /** By path: `{ bytes, modified }`. */
  files = new Map();
  /** One of `FAULTS`, by its name. */
  fault = undefined;
  /** Told the path and the file, or no file where one is removed. */
  onChange;

  constructor(public clock = { now: Date.UTC(2026, 0, 5) }) {}

  list(path, wants = /./) {
    if (this.fault === 'gone') return Promise.reject(folderFault(this.name, FAULTS.gone));
    const prefix = path && `${path}/`;
    const entries = new Map();
    for (const [own, { bytes, modified }] of this.files) {
      const [name, more] = own.startsWith(prefix) ? own.slice(prefix.length).split('/') : [];
      if (name && (more || wants.test(name)))
        entries.set(name, { name, isFolder: !!more, size: bytes.length, modified });
    }
    return Promise.resolve([...entries.values()]);
  }

  read(path) {
    return Promise.resolve(this.files.has(path) ? new Blob([this.files.get(path).bytes]) : undefined);
  }

  async write(path, content) {
    if (this.fault) throw folderFault(this.name, FAULTS[this.fault]);
    if (this.files.has(path)) throw new Error(`${path} is written twice.`);
    this.files.set(path, { bytes: new Uint8Array(await content.arrayBuffer()), modified: this.clock.now });
    this.onChange?.(path, this.files.get(path));
  }

  remove(path) {
    this.files.delete(path);
    return Promise.resolve(this.onChange?.(path, undefined));
  }

  paths(pattern) {
    return [...this.files.keys()].filter((path) => pattern.test(path));
  }
}

export class Writer {
  project = toStored(EMPTY_PROJECT);
  models = new Map();
  /** What a browser would have stored of the document. */
  stored = [];

  constructor(
    public name,
    public folder,
  ) {
    this.start();
  }

  start(stored = undefined) {
    this.shared = new SharedFolder(this.folder, { now: () => this.folder.clock.now, stored });
    this.shared.replica.doc.on('update', (update) => this.stored.push(update));
  }

  /** As when the page is closed, and opened again. */
  restart() {
    this.start({
      updates: this.stored,
      bookmark: this.shared.replica.bookmark,
      project: (this.project = structuredClone(this.project)),
    });
  }

  edit(change) {
    this.folder.clock.now += 1000;
    this.project = { ...this.project, ...(typeof change === 'function' ? change(this.project) : change) };
    this.shared.replica.record(this.project, this.name);
  }

  async sync() {
    await this.shared.pull();
    const { changes, unsound } = this.shared.adopt();
    if (unsound.length) throw new Error(`Unsound: ${unsound.join()}`);
    this.project = { ...this.project, ...changes };
    this.shared.replica.assume(this.project);
    await this.shared.push(this.models);
    return changes;
  }
}

/** Someone who has opened a folder on the disk. */
export async function openAs(name, path) {
  const writer = new Writer(name, Object.assign(new DiskFolder(path), { clock: { now: Date.now() } }));
  await writer.sync();
  return writer;
}

/** The first has put the project in the folder, and the others have opened it. */
export async function team(project, names = ['Ann', 'Bo'], folder = new MemoryFolder()) {
  const writers = names.map((name) => new Writer(name, folder));
  writers[0].shared.replica.begin('Site');
  writers[0].edit(toStored({ ...EMPTY_PROJECT, name: 'Site', ...project }));
  for (const writer of writers) await writer.sync();
  return writers;
}

/** Until what each has mended has reached the others too. */
export async function meet(...writers) {
  for (let round = 0; round < 3; round++) for (const writer of writers) await writer.sync();
}
