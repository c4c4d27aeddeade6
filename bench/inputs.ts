import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { range } from '../src/core/base/collections';
import { transformPoint, turnAboutZ } from '../src/core/geometry/matrix';
import type { NamedBytes } from '../src/core/ifc/step/unpack';
import { IfcWriter } from '../src/core/ifc/write/ifc-writer';
import { box, cylinder, turned } from '../src/core/ifc/write/shapes';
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

export const REAL_BUILDINGS = {
  Office: () => filesIn('office', /\.ifc(zip)?$/),
  School: () => filesIn('school', /\.ifc(zip)?$/),
  Clinic: clinic,
  Schependomlaan: schependomlaan,
};

export const janesville = (): NamedBytes[] => filesIn('single-janesville', /\.ifc$/);

export const toBytes = ({ name, text }: { name: string; text: string }): NamedBytes => ({
  name,
  bytes: new TextEncoder().encode(text),
});

export const sample = (elements: number): NamedBytes[] => generateSample({ elements }).map(toBytes);

/** As the command loads them. */
export async function load(files: NamedBytes[], workers = availableParallelism()): Promise<Model[]> {
  const pool = createLoadPool(workers);
  const models = await Promise.all(
    files.map(({ name, bytes }) =>
      loadFile(pool, { name, size: bytes.length, read: () => Promise.resolve(bytes.slice()) }),
    ),
  );
  pool.rest();
  return models.flat();
}

const SIDE = 224;

/** Every duct crosses every wall, beam or tray, which makes 50,176 clashes that are as quick to find as any can be. */
export function crossingModels(ifcClass: 'IfcWall' | 'IfcBeam' | 'IfcCableCarrierSegment' = 'IfcWall') {
  const [walls, ducts] = ['Walls', 'Ducts'].map((name) => new IfcWriter({ name }));
  for (const i of range(SIDE)) {
    walls.element({ ifcClass, name: `Wall ${i}`, shapes: [box([0, i, 0], [SIDE, i + 0.2, 3])] });
    const shapes = [box([i + 0.3, -1, 2], [i + 0.5 + i / 1000, SIDE, 2.4])];
    ducts.element({ ifcClass: 'IfcDuctSegment', name: `Duct ${i}`, shapes });
  }
  return [toBytes({ name: 'Walls.ifc', text: walls.toText() }), toBytes({ name: 'Ducts.ifc', text: ducts.toText() })];
}

/** Each pipe goes through three equal walls, and all is turned by 0.3 radians. */
export function turnedWalls(count: number): NamedBytes[] {
  const [walls, pipes] = ['Walls', 'Pipes'].map((name) => new IfcWriter({ name }));
  const side = Math.ceil(Math.sqrt(count));
  for (const i of range(count)) {
    const placement = turned(transformPoint(turnAboutZ(0.3), [6 * (i % side), 8 * Math.floor(i / side), 0]), 0.3);
    for (const y of [0, 2, 4])
      walls.element({ ifcClass: 'IfcWall', name: 'Wall', placement, shapes: [box([0, y, 0], [5, y + 0.2, 3])] });
    pipes.element({
      ifcClass: 'IfcPipeSegment',
      name: 'Pipe',
      placement,
      shapes: [cylinder([2, -1, 2], [2, 5, 2], 0.05)],
    });
  }
  return [toBytes({ name: 'Walls.ifc', text: walls.toText() }), toBytes({ name: 'Pipes.ifc', text: pipes.toText() })];
}
