/** Lists the model files of a folder and its subfolders. It reads none, since reading one that is online only downloads it. */
import { compareText } from '../../base/text';
import {
  asEntryFault,
  DATA_FOLDER,
  DELIVERY_OR_STUB,
  EntryFault,
  pathOf,
  STUB,
  TROUBLES,
  type Entry,
  type Folder,
} from './folder';
import { isNamedSuperseded, keyOfPath, originalOf } from './names';

/** A subfolder or file that is not looked at. */
export interface SetAside {
  path: string;
  isFolder: boolean;
  /** Plenum's own reason, which follows "since". Undefined where somebody has chosen to ignore it. */
  why?: string;
}

export interface Listing {
  /** Named by their paths, and in their order. Subfolders are among them only if they have trouble. */
  entries: Entry[];
  setAside: SetAside[];
}

/** `isIgnored` gives what people have chosen for a path, if anything. */
export async function walk(folder: Folder, isIgnored: (path: string) => boolean | undefined): Promise<Listing> {
  async function within(parent: string): Promise<Listing> {
    const listed = await folder.list(parent, DELIVERY_OR_STUB).catch(asEntryFault);
    if (listed instanceof EntryFault)
      return { entries: [{ name: parent, isFolder: true, size: 0, modified: 0, trouble: listed.why }], setAside: [] };
    const found: Listing = { entries: [], setAside: [] };
    const names = new Set(listed.map(({ name }) => keyOfPath(name)));
    for (const entry of listed) {
      const { isFolder } = entry;
      const stubbed = isFolder ? undefined : STUB.exec(entry.name)?.[1];
      const name = stubbed ?? entry.name;
      const path = pathOf(parent, name);
      if (/^[.~]/.test(name) || keyOfPath(path) === keyOfPath(DATA_FOLDER)) continue;
      const [choice, original] = [isIgnored(path), isFolder ? undefined : originalOf(name)];
      if (choice) {
        found.setAside.push({ path, isFolder });
        continue;
      }
      const trouble = stubbed ? TROUBLES.online : entry.trouble;
      const own =
        isFolder && !trouble ? await within(path) : { entries: [{ ...entry, name: path, trouble }], setAside: [] };
      const why =
        isFolder && isNamedSuperseded(name)
          ? 'its name says that it holds superseded files'
          : original && names.has(keyOfPath(original)) && `it is a conflict copy of ${original}`;
      if (why && choice === undefined) {
        if (own.entries.length) found.setAside.push({ path, isFolder, why });
      } else {
        found.entries = found.entries.concat(own.entries);
        found.setAside = found.setAside.concat(own.setAside);
      }
    }
    return found;
  }
  const { entries, setAside } = await within('');
  return {
    entries: entries.sort((p, q) => compareText(p.name, q.name)),
    setAside: setAside.sort((p, q) => compareText(p.path, q.path)),
  };
}
