/** The folder that `plenum --folder` lends to this page. */
import { InputError } from '../../core/base/errors';
import { EntryFault, folderFault, type Entry, type Folder } from '../../core/exchange/folder/folder';
import { token, type Place } from './place';

/** Undefined if no command answers to this tab's token. */
async function ask(method: string, action: string, path = '', body?: Blob): Promise<Response | undefined> {
  if (!token) return undefined;
  const request = { method, body, headers: { Authorization: `Bearer ${token}` } };
  const response = await fetch(`folder/${action}?path=${encodeURIComponent(path)}`, request).catch(() => undefined);
  if (response?.headers.get('Folder-Fault') === 'entry') throw new EntryFault(path, await response.text());
  if (response?.headers.has('Folder-Fault')) throw new InputError(await response.text());
  return response?.ok ? response : undefined;
}

export async function servedPlace(): Promise<Extract<Place, { servedId: string }> | undefined> {
  const about = (await (await ask('GET', 'about'))?.json()) as { name: string; id: string } | undefined;
  return about && { name: about.name, servedId: about.id };
}

export class ServedFolder implements Folder {
  private isConfirmed = false;

  constructor(
    readonly name: string,
    private readonly id: string,
  ) {}

  async list(path: string, wants = /./): Promise<Entry[]> {
    const entries = (await (await this.ask('GET', 'list', path)).json()) as Entry[];
    return entries.filter(({ name, isFolder }) => isFolder || wants.test(name));
  }

  async read(path: string): Promise<Blob | undefined> {
    const response = await this.ask('GET', 'file', path);
    return response.status === 204 ? undefined : response.blob();
  }

  async write(path: string, content: Blob): Promise<void> {
    await this.ask('PUT', 'file', path, content);
  }

  async remove(path: string): Promise<void> {
    await this.ask('DELETE', 'file', path);
  }

  /** The token may be for another project's folder. */
  private async ask(...request: Parameters<typeof ask>): Promise<Response> {
    this.isConfirmed ||= (await servedPlace())?.servedId === this.id;
    const response = this.isConfirmed ? await ask(...request) : undefined;
    if (!response) throw folderFault(this.name, 'is not being served to this tab. Start plenum --folder on it');
    return response;
  }
}
