import { once } from 'node:events';
import { serveApp, type ServeOptions } from '../library/serve';
import { tell } from './output';

/** Until the process is ended. */
export async function serve({ open, ...options }: ServeOptions & { open: boolean }): Promise<never> {
  const { url } = await serveApp(options);
  console.log(`Plenum is at ${url}`);
  if (open) openInBrowser(url).catch(() => tell('Open that address in your browser.'));
  return new Promise(() => {});
}

async function openInBrowser(url: string): Promise<void> {
  const { default: open } = await import('open');
  const [status] = (await once(await open(url), 'exit')) as [number | null];
  if (status) throw new Error('No browser was opened.');
}
