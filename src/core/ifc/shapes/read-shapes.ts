/** A model's meshes. Elements are brought down to plain solids a batch at a time, and each distinct solid is meshed once. */
import type { IfcAPI } from 'web-ifc';
import { unique } from '../../base/collections';
import type { PlainMesh } from '../../geometry/mesh';
import type { Model } from '../../model/model';
import { ShapesBuilder, type Rgba } from '../../model/shapes-builder';
import type { Reading } from '../curves/reading';
import { withGrownCutters, type Plain } from '../solids/plain';
import { Entity } from '../step/entity';
import { StepFile } from '../step/step-file';
import { BodyReader, type Piece } from './bodies';
import { FileAsWritten, meshPlainSolids } from './mesher';
import { Placements } from './placements';
import { faultOf } from './verify';

const ELEMENTS_PER_BATCH = 1000;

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

interface Meshed {
  /** -1 for none. */
  mesh: number;
  isFaulty: boolean;
}

export interface ShapeSource {
  element: Entity;
  /** The elements that it is a part of. */
  wholes: Entity[];
  defaultColor: Rgba;
}

function meshAll(api: IfcAPI, solids: Plain[]): Map<string, { mesh: PlainMesh; fault: number }> {
  const best = new Map<string, { mesh: PlainMesh; fault: number }>();
  for (const solid of solids) if (solid.kind === 'facets') best.set(solid.key, { mesh: solid.mesh, fault: 0 });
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

/** Gathers the parts of one set of shapes. */
class Collector {
  readonly builder: ShapesBuilder;
  private readonly meshed = new Map<string, Meshed>();

  constructor(
    private readonly api: IfcAPI,
    count: number,
  ) {
    this.builder = new ShapesBuilder(count);
  }

  prepare(pieces: Piece[]): void {
    const fresh = new Map(pieces.flatMap(({ solid }) => (this.meshed.has(solid.key) ? [] : [[solid.key, solid]])));
    for (const [key, { mesh, fault }] of meshAll(this.api, [...fresh.values()]))
      this.meshed.set(key, { mesh: this.builder.addMesh(mesh), isFaulty: fault > 0 });
  }

  /** Of pieces that have been prepared. */
  add(row: number, pieces: Piece[], defaultColor: Rgba): Meshed[] {
    const meshed = pieces.map(({ solid }) => this.meshed.get(solid.key) as Meshed);
    const parts = pieces.map(({ matrix, color = defaultColor }, i) => ({ mesh: meshed[i].mesh, matrix, color }));
    this.builder.setParts(
      row,
      parts.filter(({ mesh }) => mesh >= 0),
    );
    return meshed;
  }
}

/** `sources` has one for each row. An element with no mesh and no doubt has no body, or has lost it to its openings. */
export function readShapes(
  api: IfcAPI,
  file: StepFile,
  { sources, placements, reading }: { sources: ShapeSource[]; placements: Placements; reading: Reading },
  onProgress: (share: number) => void,
): Pick<Model, 'shapes' | 'clearances'> & { doubts: Map<number, string> } {
  const asWritten = new FileAsWritten(api, file.text.bytes);
  const reader = new BodyReader(file, placements, reading, (item) => asWritten.solidsOf(item));
  const [bodies, clearances] = [new Collector(api, sources.length), new Collector(api, sources.length)];
  const doubts = new Map<number, string>();
  try {
    for (let done = 0; done < sources.length; done += ELEMENTS_PER_BATCH) {
      const batch = sources
        .slice(done, done + ELEMENTS_PER_BATCH)
        .map(({ element, wholes }) => reader.read(element, wholes));
      bodies.prepare(batch.flatMap(({ pieces }) => pieces));
      clearances.prepare(batch.flatMap(({ clearance }) => clearance));
      batch.forEach((body, index) => {
        const [row, { defaultColor }] = [done + index, sources[done + index]];
        if (body.clearance.length) clearances.add(row, body.clearance, defaultColor);
        if (bodies.add(row, body.pieces, defaultColor).some(({ isFaulty }) => isFaulty)) body.doubts.push(BADLY_CUT);
        if (body.isDeclared && body.pieces.length + body.doubts.length === 0) body.doubts.push('Its body has no size.');
        if (body.doubts.length) doubts.set(row, summarize(unique(body.doubts)));
      });
      onProgress(Math.min(1, (done + ELEMENTS_PER_BATCH) / sources.length));
    }
  } finally {
    asWritten.close();
  }
  return { shapes: bodies.builder.build(), clearances: clearances.builder.build(), doubts };
}

const MOST_SAID = 3;

const summarize = (doubts: string[]): string =>
  [
    ...doubts.slice(0, MOST_SAID),
    ...(doubts.length > MOST_SAID ? [`And ${doubts.length - MOST_SAID} more such.`] : []),
  ].join(' ');
