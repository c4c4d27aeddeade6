/** Where a project's folder is, in a form that the browser can store. */

export type Place = { name: string } & ({ handle: FileSystemDirectoryHandle } | { servedId: string });

const TOKEN_KEY = 'plenum-folder-token';

/** `plenum --folder` puts it in the address. It is moved from there to the tab's own storage, which outlasts a reload. */
function takeToken(): string | undefined {
  const given = /^#folder=([\w-]+)$/.exec(location.hash)?.[1];
  try {
    if (!given) return sessionStorage.getItem(TOKEN_KEY) ?? undefined;
    sessionStorage.setItem(TOKEN_KEY, given);
    history.replaceState(null, '', location.pathname + location.search);
  } catch {
    // Where storage is forbidden, the address keeps it.
  }
  return given;
}

/** Whether the command has just opened this tab. */
export const isSentByCommand = location.hash.startsWith('#folder=');
export const token = takeToken();

// A new address that differs in its token alone loads no page.
addEventListener('hashchange', () => location.hash.startsWith('#folder=') && location.reload());

export async function isSamePlace(p: Place, q: Place): Promise<boolean> {
  if ('handle' in p) return 'handle' in q && p.handle.isSameEntry(q.handle).catch(() => false);
  return 'servedId' in q && p.servedId === q.servedId;
}
