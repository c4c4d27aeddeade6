import { spawn } from 'node:child_process';
import { serveApp, type ServeOptions } from '../library/serve';
import { tell } from './output';

/** Until the process is ended. */
export async function serve({ open, ...options }: ServeOptions & { open: boolean }): Promise<never> {
  const { url } = await serveApp(options);
  console.log(`Plenum is at ${url}`);
  if (open) openInBrowser(url);
  return new Promise(() => {});
}

function openInBrowser(url: string): void {
  const opener = { darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open';
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => tell('Open that address in your browser.'))
    .unref();
}
