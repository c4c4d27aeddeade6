/**
 * The shapes that one worker has read of a file, and how such shares are joined. The joined shapes are the same however
 * the rows were shared out: of equal solids, the mesh is that of the one in the lowest row.
 */
import { Interner } from '../../base/collections';
import { Growing } from '../../base/growing';
import { boxOfPlacedPoints, emptyBox, isEmptyBox, unionOfBoxes, type Box } from '../../geometry/box';
import type { PlainMesh } from '../../geometry/mesh';
import { meshAt, partsOf, type MeshTable, type Shapes, type StoredMesh } from '../../model/shapes';
import { internMesh, packMeshes, type Rgba } from '../../model/shapes-builder';
import type { Plain } from '../solids/plain';
import type { Piece } from './bodies';

export interface Share {
  /** For each distinct solid: its key, the first row that has it, and its mesh, which is -1 if it came to nothing. */
  keys: string[];
  firstRows: number[];
  meshOfSolid: number[];
  isFaulty: boolean[];
  meshes: MeshTable;
  /** By their content. */
  meshKeys: string[];
  /** Those that have parts, ascending, each with where its parts end and with its box. */
  rows: Uint32Array;
  partEnds: Uint32Array;
  boxes: Float64Array;
  partSolid: Uint32Array;
  partMatrix: Float64Array;
  /** Five bytes a part: 1 if the file gives it a colour, and then that. */
  partColor: Uint8Array;
}

const NO_COLOR = [0, 0, 0, 0];

export class ShareBuilder {
  private readonly solids = new Map<string, number>();
  private readonly firstRows: number[] = [];
  private readonly meshOfSolid: number[] = [];
  private readonly isFaulty: boolean[] = [];
  private readonly meshes = new Interner<string, StoredMesh>();
  private readonly rows = new Growing(new Uint32Array());
  private readonly partEnds = new Growing(new Uint32Array());
  private readonly boxes = new Growing(new Float64Array());
  private readonly partSolid = new Growing(new Uint32Array());
  private readonly partMatrix = new Growing(new Float64Array());
  private readonly partColor = new Growing(new Uint8Array());

  has({ key }: Plain): boolean {
    return this.solids.has(key);
  }

  addSolid(key: string, welded: PlainMesh, isFaulty: boolean): void {
    this.solids.set(key, this.solids.size);
    this.firstRows.push(Infinity);
    this.meshOfSolid.push(welded.indices.length ? internMesh(this.meshes, welded) : -1);
    this.isFaulty.push(isFaulty);
  }

  meshOf({ key }: Plain): StoredMesh | undefined {
    return this.meshes.rows[this.meshOfSolid[this.solids.get(key) ?? -1]];
  }

  /** Rows must come in ascending order, and their solids must have been added. Gives the box round the pieces. */
  addRow(row: number, pieces: readonly Piece[]): Box {
    let box = emptyBox();
    if (pieces.length === 0) return box;
    for (const { solid, matrix, color } of pieces) {
      const index = this.solids.get(solid.key) as number;
      const mesh = this.meshOfSolid[index];
      if (row < this.firstRows[index]) this.firstRows[index] = row;
      this.partSolid.push(index);
      this.partMatrix.pushAll(matrix);
      this.partColor.push(color ? 1 : 0);
      this.partColor.pushAll(color ?? NO_COLOR);
      if (mesh < 0) continue;
      const own = boxOfPlacedPoints(this.meshes.rows[mesh].positions, matrix);
      box = isEmptyBox(box) ? own : unionOfBoxes([box, own]);
    }
    this.rows.push(row);
    this.partEnds.push(this.partSolid.length);
    this.boxes.pushAll(box);
    return box;
  }

  build(): Share {
    const { firstRows, meshOfSolid, isFaulty } = this;
    return {
      ...{ keys: [...this.solids.keys()], firstRows, meshOfSolid, isFaulty },
      ...{ meshes: packMeshes(this.meshes.rows), meshKeys: this.meshes.keys },
      ...{ rows: this.rows.toArray(), partEnds: this.partEnds.toArray(), boxes: this.boxes.toArray() },
      ...{
        partSolid: this.partSolid.toArray(),
        partMatrix: this.partMatrix.toArray(),
        partColor: this.partColor.toArray(),
      },
    };
  }
}

/** One share's version of a solid. */
interface Version {
  share: Share;
  solid: number;
}

const meshKeyOf = ({ share, solid }: Version): string | undefined => share.meshKeys[share.meshOfSolid[solid]];

/** For each share, and each of its solids: the version that all shares go by. */
function chooseVersions(shares: readonly Share[]): Version[][] {
  const firsts = new Map<string, Version>();
  for (const share of shares) {
    share.keys.forEach((key, solid) => {
      const known = firsts.get(key);
      if (!known || share.firstRows[solid] < known.share.firstRows[known.solid]) firsts.set(key, { share, solid });
    });
  }
  return shares.map(({ keys }) => keys.map((key) => firsts.get(key) as Version));
}

/** `faulty` are the rows with a solid that could not be cut cleanly. Meshes are numbered as the rows first use them. */
export function joinShares(
  count: number,
  shares: readonly Share[],
  defaultColorOf: (row: number) => Rgba,
): { shapes: Shapes; faulty: number[] } {
  const versions = chooseVersions(shares);
  const used = new Interner<string, StoredMesh>();
  const most = shares.reduce((sum, { partSolid }) => sum + partSolid.length, 0);
  const [partStart, boxes] = [new Uint32Array(count + 1), new Float64Array(6 * count)];
  const [partMesh, partMatrix, partColor] = [
    new Uint32Array(most),
    new Float64Array(12 * most),
    new Uint8Array(4 * most),
  ];
  const meshNumbers = shares.map(({ keys }) => new Int32Array(keys.length).fill(-1));
  const nextRows = shares.map(() => 0);
  const [faulty, stale]: number[][] = [[], []];
  const nothing = emptyBox();
  let parts = 0;

  function addRow(row: number, from: number): void {
    const [share, at] = [shares[from], nextRows[from]++];
    for (let i = 0; i < 6; i++) boxes[6 * row + i] = share.boxes[6 * at + i];
    for (let part = at ? share.partEnds[at - 1] : 0; part < share.partEnds[at]; part++) {
      const solid = share.partSolid[part];
      const version = versions[from][solid];
      const key = meshKeyOf(version);
      if (version.share.isFaulty[version.solid] && faulty.at(-1) !== row) faulty.push(row);
      if (version.share !== share && key !== meshKeyOf({ share, solid })) stale.push(row);
      if (key === undefined) continue;
      if (meshNumbers[from][solid] < 0)
        meshNumbers[from][solid] = used.indexOf(key, () =>
          meshAt(version.share.meshes, version.share.meshOfSolid[version.solid]),
        );
      partMesh[parts] = meshNumbers[from][solid];
      for (let i = 0; i < 12; i++) partMatrix[12 * parts + i] = share.partMatrix[12 * part + i];
      const fallback = share.partColor[5 * part] ? undefined : defaultColorOf(row);
      for (let i = 0; i < 4; i++) partColor[4 * parts + i] = fallback ? fallback[i] : share.partColor[5 * part + 1 + i];
      parts++;
    }
  }

  for (let row = 0; row < count; row++) {
    let from = shares.length - 1;
    while (from >= 0 && shares[from].rows[nextRows[from]] !== row) from--;
    if (from >= 0) addRow(row, from);
    else for (let i = 0; i < 6; i++) boxes[6 * row + i] = nothing[i];
    partStart[row + 1] = parts;
  }
  const isFull = parts === most;
  const shapes = {
    ...{ meshes: packMeshes(used.rows), partStart, boxes },
    partMesh: isFull ? partMesh : partMesh.slice(0, parts),
    partMatrix: isFull ? partMatrix : partMatrix.slice(0, 12 * parts),
    partColor: isFull ? partColor : partColor.slice(0, 4 * parts),
  };
  for (const row of stale) {
    const own = partsOf(shapes, row).map(({ mesh, matrix }) => boxOfPlacedPoints(used.rows[mesh].positions, matrix));
    boxes.set(unionOfBoxes(own), 6 * row);
  }
  return { shapes, faulty };
}
