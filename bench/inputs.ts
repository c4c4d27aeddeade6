import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { range } from '../src/core/base/collections';
import type { NamedBytes } from '../src/core/ifc/step/unpack';
import { IfcWriter } from '../src/core/ifc/write/ifc-writer';
import { box } from '../src/core/ifc/write/shapes';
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

export const clinic = (): NamedBytes[] => filesIn('clinic', /\.ifczip$/);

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

const SIDE = 224;

/** Every duct crosses every wall or beam, which makes 50,176 clashes that are as quick to find as any can be. */
export function crossingModels(ifcClass: 'IfcWall' | 'IfcBeam' = 'IfcWall') {
  const [walls, ducts] = ['Walls', 'Ducts'].map((name) => new IfcWriter({ name }));
  for (const i of range(SIDE)) {
    walls.element({ ifcClass, name: `Wall ${i}`, shapes: [box([0, i, 0], [SIDE, i + 0.2, 3])] });
    const shapes = [box([i + 0.3, -1, 2], [i + 0.5 + i / 1000, SIDE, 2.4])];
    ducts.element({ ifcClass: 'IfcDuctSegment', name: `Duct ${i}`, shapes });
  }
  return [toBytes({ name: 'Walls.ifc', text: walls.toText() }), toBytes({ name: 'Ducts.ifc', text: ducts.toText() })];
}
