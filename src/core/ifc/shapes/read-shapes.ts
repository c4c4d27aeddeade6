/** A model's meshes. Elements are brought down to plain solids a batch at a time, and each distinct solid is meshed once. */
import type { IfcAPI } from 'web-ifc';
import { unique } from '../../base/collections';
import type { PlainMesh } from '../../geometry/mesh';
import { add } from '../../geometry/vector';
import { weld } from '../../geometry/weld';
import type { Model } from '../../model/model';
import type { Rgba } from '../../model/shapes-builder';
import { lift } from '../curves/read-profile';
import type { Reading } from '../curves/reading';
import { withGrownCutters, type Plain } from '../solids/plain';
import { loft } from '../solids/polygons';
import { Entity } from '../step/entity';
import { StepFile } from '../step/step-file';
import { BodyReader, type Piece } from './bodies';
import { Glimpse } from './glimpse';
import { FileAsWritten, meshPlainSolids } from './mesher';
import { Placements } from './placements';
import { joinShares, ShareBuilder, type Share } from './share';
import { faultOf } from './verify';
import { findCutWholes } from './wholes';

/** Few enough that what is read of them dies young, which spares the garbage collector. */
const ELEMENTS_PER_BATCH = 200;

/**
 * Millimetres are quickest, by a third on Schependomlaan. What comes out wrong at one scale often comes out right at
 * another, or with cutters that are a hair larger and so share no face with what they cut. `growth` is in metres.
 */
const ATTEMPTS = [
  { unitsPerMetre: 1000, growth: 0 },
  { unitsPerMetre: 1, growth: 0 },
  { unitsPerMetre: 1000, growth: 2e-4 },
];

const BADLY_CUT = 'Its openings or clippings could not be cut cleanly, so some may be missing or too large.';

function meshOfSimple(solid: Exclude<Plain, { kind: 'combination' }>): PlainMesh {
  if (solid.kind === 'facets') return solid.mesh;
  const { region, sweep } = solid;
  return weld(loft([lift(region, (point) => point), lift(region, (point) => add(point, sweep))]));
}

function meshAll(api: IfcAPI, solids: Plain[]): Map<string, { mesh: PlainMesh; fault: number }> {
  const best = new Map<string, { mesh: PlainMesh; fault: number }>();
  for (const solid of solids)
    if (solid.kind !== 'combination') {
      const mesh = meshOfSimple(solid);
      best.set(solid.key, { mesh, fault: faultOf(solid, mesh) });
    }
  for (const { unitsPerMetre, growth } of ATTEMPTS) {
    const left = solids.filter(({ key }) => best.get(key)?.fault !== 0);
    meshPlainSolids(api, growth ? left.map((solid) => withGrownCutters(solid, growth)) : left, unitsPerMetre).forEach(
      (mesh, i) => {
        const fault = faultOf(left[i], mesh);
        if (fault < (best.get(left[i].key)?.fault ?? Infinity)) best.set(left[i].key, { mesh, fault });
      },
    );
  }
  return best;
}

export interface ShapesRead {
  bodies: Share;
  clearances: Share;
  doubts: Map<number, string[]>;
}

export class ShapeReader {
  private readonly asWritten: FileAsWritten;
  private readonly reader: BodyReader;
  private readonly bodies = new ShareBuilder();
  private readonly clearances = new ShareBuilder();
  private readonly doubts = new Map<number, string[]>();
  private cutWholes: Map<number, number[]> | undefined;

  constructor(
    private readonly api: IfcAPI,
    private readonly file: StepFile,
    placements: Placements,
    reading: Reading,
  ) {
    this.asWritten = new FileAsWritten(api, file.text.bytes);
    this.reader = new BodyReader(file, placements, reading, (item) => this.asWritten.solidsOf(item));
  }

  /** The rows from one up to another. `ids` has the entity of every row. */
  read(ids: readonly number[], from: number, to: number, glimpse?: Glimpse): void {
    const { file, bodies, clearances } = this;
    const wholes = (this.cutWholes ??= findCutWholes(file));
    for (let first = from; first < to; first += ELEMENTS_PER_BATCH) {
      const elements = ids.slice(first, Math.min(to, first + ELEMENTS_PER_BATCH)).map((id) => file.get(id) as Entity);
      const batch = elements.map((element) => this.reader.read(element, wholes.get(element.id)));
      this.meshNew(
        bodies,
        batch.map(({ pieces }) => pieces),
      );
      this.meshNew(
        clearances,
        batch.map(({ clearance }) => clearance),
      );
      batch.forEach(({ pieces, clearance, doubts, isDeclared }, index) => {
        const box = bodies.addRow(first + index, pieces);
        clearances.addRow(first + index, clearance);
        glimpse?.offer(elements[index], box, () =>
          pieces.flatMap(({ solid, matrix }) => [bodies.meshOf(solid) ?? []].flat().map((mesh) => ({ mesh, matrix }))),
        );
        if (isDeclared && pieces.length + doubts.length === 0) doubts.push('Its body has no size.');
        if (doubts.length) this.doubts.set(first + index, unique(doubts));
      });
    }
  }

  finish(): ShapesRead {
    return { bodies: this.bodies.build(), clearances: this.clearances.build(), doubts: this.doubts };
  }

  close(): void {
    this.asWritten.close();
  }

  private meshNew(share: ShareBuilder, elements: Piece[][]): void {
    const fresh = new Map<string, Plain>();
    for (const pieces of elements)
      for (const { solid } of pieces) if (!share.has(solid) && !fresh.has(solid.key)) fresh.set(solid.key, solid);
    for (const [key, { mesh, fault }] of meshAll(this.api, [...fresh.values()])) share.addSolid(key, mesh, fault > 0);
  }
}

/** An element with no mesh and no doubt has no body, or has lost it to its openings. */
export function joinShapes(
  count: number,
  reads: readonly ShapesRead[],
  defaultColorOf: (row: number) => Rgba,
): Pick<Model, 'shapes' | 'clearances'> & { doubts: Map<number, string> } {
  const [{ shapes, faulty }, { shapes: clearances }] = (['bodies', 'clearances'] as const).map((kind) =>
    joinShares(
      count,
      reads.map((read) => read[kind]),
      defaultColorOf,
    ),
  );
  const doubts = new Map(reads.flatMap((read) => [...read.doubts]));
  for (const row of faulty) doubts.set(row, [...(doubts.get(row) ?? []), BADLY_CUT]);
  const inOrder = [...doubts].sort((p, q) => p[0] - q[0]);
  return { shapes, clearances, doubts: new Map(inOrder.map(([row, own]) => [row, summarize(own)])) };
}

const MOST_SAID = 3;

const summarize = (doubts: string[]): string =>
  [
    ...doubts.slice(0, MOST_SAID),
    ...(doubts.length > MOST_SAID ? [`And ${doubts.length - MOST_SAID} more such.`] : []),
  ].join(' ');
