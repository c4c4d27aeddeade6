import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join, resolve } from 'node:path';
import type { NamedBytes } from '../src/core/ifc/step/unpack';
import type { Model } from '../src/core/model/model';
import { generateSample } from '../src/sample/generate-sample';
import { loadFile } from '../src/workers/models/load-file';
import { createLoadPool } from '../src/workers/node/pools';

const CORPUS = resolve(process.env.PLENUM_SHARED ?? '../shared', 'corpus/ifc');

export const hasCorpus = existsSync(CORPUS);

const filesIn = (folder: string, pattern: RegExp): NamedBytes[] =>
  readdirSync(join(CORPUS, folder))
    .filter((name) => pattern.test(name))
    .map((name) => ({ name: basename(name), bytes: new Uint8Array(readFileSync(join(CORPUS, folder, name))) }));

export const schependomlaan = (): NamedBytes[] => [
  ...filesIn('schependomlaan/design', /\.ifczip$/),
  ...filesIn('schependomlaan/suppliers', /\.ifc(zip)?$/),
];

export const janesville = (): NamedBytes[] => filesIn('single-janesville', /\.ifc$/);

export const toBytes = ({ name, text }: { name: string; text: string }): NamedBytes => ({
  name,
  bytes: new TextEncoder().encode(text),
});

export const sample = (elements: number): NamedBytes[] => generateSample({ elements }).map(toBytes);

/** As the command loads them. */
export async function load(files: NamedBytes[]): Promise<Model[]> {
  const pool = createLoadPool(availableParallelism());
  const models = await Promise.all(
    files.map(({ name, bytes }) =>
      loadFile(pool, { name, size: bytes.length, read: () => Promise.resolve(bytes.slice()) }),
    ),
  );
  pool.rest();
  return models.flat();
}
