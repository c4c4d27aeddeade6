/** What the names in a synced folder tell, and which of them a browser can use. */
import { safeFileName } from '../../base/text';
import { DELIVERY } from './folder';

/** What sync services put before the extension, when two people have changed one file. */
const CONFLICT_MARKS = [
  // OneDrive adds the computer's name. These are the ones that Windows gives; others are known by their content.
  /-(DESKTOP|LAPTOP)-[A-Z\d]{4,8}(-\d+)?(?=\.\w+$)/,
  // Dropbox and Nextcloud, in English, German, Dutch and French.
  / \([^()]*(conflict|konflikt|conflit)[^()]*\)( \(\d+\))?(?=\.\w+$)/i,
  // Syncthing and ownCloud.
  /(\.sync-|_)conflict-\d{8}-\d{6}(-\w+)?(?=\.\w+$)/,
];

/** The name of the file that this is a conflict copy of, if it is named like one. */
export function originalOf(name: string): string | undefined {
  const mark = CONFLICT_MARKS.find((one) => one.test(name));
  return mark && name.replace(mark, '');
}

const SUPERSEDED_WORDS = [
  ...['superseded', 'superceded', 'obsolete', 'archive', 'archived', 'archives', 'old'],
  ...['archiv', 'veraltet', 'überholt', 'archief', 'vervallen', 'oud', 'obsolète', 'périmé'],
];

/** Such as "_Superseded" and "99 Archive", but not "Old building". */
export const isNamedSuperseded = (folderName: string): boolean =>
  SUPERSEDED_WORDS.includes(
    folderName
      .normalize()
      .toLowerCase()
      .replace(/^(z+(?=\P{L}))?\P{L}*|\P{L}+$/gu, ''),
  );

const INVISIBLE = /[\p{Cc}\p{Cf}\p{Noncharacter_Code_Point}]/gu;
const RESERVED_ON_WINDOWS = /^(?=(con|prn|aux|nul|com\d|lpt\d|clock\$)(\.|$))/i;

/** Chrome and Edge leave these out of a folder that was picked, and will not write them. */
export const isHiddenByChrome = (name: string): boolean =>
  name.search(INVISIBLE) >= 0 || /["*:<>?\\|]|^\s|[\s.~]$/.test(name) || RESERVED_ON_WINDOWS.test(name);

/** For a model's file: one that every browser writes and lists, and that is taken for a delivery. */
export function portableName(fileName: string): string {
  const name = safeFileName(fileName.replace(INVISIBLE, '').replace(/^[\s.~]+|[\s.~]+$/g, ''))
    .replace(RESERVED_ON_WINDOWS, '_')
    .replace(/\.zip$/i, '.ifczip');
  return DELIVERY.test(name) ? name : `${name}.ifc`;
}

/** Windows and macOS take such paths for the same one. */
export const keyOfPath = (path: string): string => path.normalize().toLowerCase();
