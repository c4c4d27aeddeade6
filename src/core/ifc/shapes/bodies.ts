/** Each element as plain solids in the file's world, with its openings cut, and with all that is unsure about it. */
import { getOrCreate } from '../../base/collections';
import { Recent } from '../../base/recent';
import { boxSize, unionOfBoxes } from '../../geometry/box';
import { compose, IDENTITY, transformPoint, turnAboutZ, type Matrix } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import type { Rgba } from '../../model/shapes-builder';
import { readAxes, readingUnder, readOperator } from '../curves/axes';
import { deeper, nameEntity, need, optional, Unread, Unsupported, type Reading } from '../curves/reading';
import { VOIDING } from '../data/parts';
import { placedHolds, probesIn } from '../solids/inside';
import { boxOfPlaced, combine, transformed, type Placed } from '../solids/plain';
import { isBodiless, readSolid } from '../solids/read-solid';
import { Entity } from '../step/entity';
import { StepFile } from '../step/step-file';
import { Placements, UNSURE_TURN } from './placements';
import { chooseRepresentations, type Representations } from './representations';
import { Styles } from './styles';

export interface Piece extends Placed {
  color?: Rgba;
}

interface Read {
  pieces: Piece[];
  doubts: string[];
  /** Whether the file gives it anything with a surface or a volume, read or not. */
  isDeclared: boolean;
}

interface PlainBody extends Read {
  clearance: Piece[];
}

function moved(matrix: Matrix, pieces: Piece[], color?: Rgba): Piece[] {
  const all: Piece[] = [];
  for (const piece of pieces)
    for (const own of transformed(matrix, piece))
      all.push({ solid: own.solid, matrix: own.matrix, color: piece.color ?? color });
  return all;
}

/** Metres. Nothing on Earth is larger, or farther out in any map. */
const FARTHEST = 1e8;

function isOnEarth({ solid: { box }, matrix }: Piece): boolean {
  let reach = Math.abs(matrix[9]) + Math.abs(matrix[10]) + Math.abs(matrix[11]);
  for (const side of box) reach += Math.abs(side);
  return reach < 3 * FARTHEST;
}

/** A solid of a family is room if it is at most this opaque, of 255, and this many metres thick: no glass is. */
const ROOM = { opacity: 190, thickness: 0.25 };

/** Makers draw a unit's access space into its body, as a plain see-through solid. */
function partOffRoom(element: Entity, body: PlainBody): void {
  const isSeeThrough = ({ color }: Piece) => color !== undefined && color[3] <= ROOM.opacity;
  const isPlain = ({ solid }: Piece) =>
    solid.kind === 'prism' || (solid.kind === 'facets' && solid.mesh.indices.length <= 36);
  const isRoom = (piece: Piece) =>
    isSeeThrough(piece) && isPlain(piece) && Math.min(...boxSize(piece.solid.box)) >= ROOM.thickness;
  if (body.pieces.length < 2 || !body.pieces.some(isRoom) || body.pieces.every(isSeeThrough)) return;
  const isUnit = element.isA('IfcDistributionElement') || element.isA('IfcBuildingElementProxy');
  if (!isUnit || element.isA('IfcLightFixture')) return;
  body.clearance.push(...body.pieces.filter(isRoom));
  body.pieces = body.pieces.filter((piece) => !isRoom(piece));
}

const NO_WHOLES: number[] = [];

export class BodyReader {
  private readonly styles: Styles;
  /** The maps that elements share, by tolerance and id, and where each of them has its origin. */
  private readonly maps = new Map<number, Map<number, Read>>();
  private readonly origins = new Map<number, Matrix>();
  private readonly operators = new Recent<Matrix>();

  constructor(
    private readonly file: StepFile,
    private readonly placements: Placements,
    private readonly reading: Reading,
    /** The mesher's own reading of an item, for what is not read here. */
    private readonly asWritten: (item: Entity) => Placed[],
  ) {
    this.styles = new Styles(file);
  }

  /** `wholes` are the ids of the elements that it is a part of, whose openings cut it too. */
  read(element: Entity, wholes = NO_WHOLES): PlainBody {
    const body = this.readUncut(element);
    partOffRoom(element, body);
    const { pieces } = body;
    const voids = this.file.indexOf(VOIDING);
    const isCut = pieces.length > 0 && (wholes.length > 0 || voids.has(element.id));
    const cutters = isCut ? [element.id, ...wholes].flatMap((id) => this.readCutters(voids.get(id) ?? [], body)) : [];
    const color = pieces.some((piece) => !piece.color) ? this.styles.ofElement(element) : undefined;
    for (const piece of pieces) {
      piece.color ??= color;
      if (cutters.length) Object.assign(piece, combine('DIFFERENCE', piece, cutters));
    }
    if (body.standIn === 'reference') body.doubts.push('It has no body, so its reference shape was taken.');
    return body;
  }

  private readCutters(openings: readonly number[], host: Read): Piece[] {
    return openings.flatMap((id) => {
      const opening = this.file.get(id);
      const own = opening && this.readUncut(opening);
      // A reference shape shows an opening that the body has already.
      if (!own || own.standIn === 'reference') return [];
      host.doubts.push(...own.doubts.map((why) => `Its opening, ${nameEntity(opening)}, is unsure. ${why}`));
      return own.pieces;
    });
  }

  private readUncut(element: Entity): PlainBody & Pick<Representations, 'standIn'> {
    try {
      const { body, clearance, standIn } = chooseRepresentations(element);
      const own = this.readItems(body, this.reading, 0);
      const free = clearance.length ? this.readItems(clearance, this.reading, 0) : undefined;
      if (!own.isDeclared && !free?.isDeclared)
        return { pieces: [], doubts: own.doubts, isDeclared: false, clearance: [], standIn: undefined };
      const { matrix, doubts, otherTurn } = this.placements.of(element);
      for (const why of doubts) own.doubts.push(why);
      if (standIn === 'box') own.doubts.push('It has no body, so its bounding box was taken.');
      if (otherTurn && !isUnchangedBy(turnAboutZ(otherTurn), own.pieces)) own.doubts.push(UNSURE_TURN);
      const pieces = moved(matrix, own.pieces);
      if (pieces.some((piece) => !isOnEarth(piece))) throw new Unread('its coordinates are beyond any on Earth');
      return {
        pieces,
        doubts: own.doubts,
        isDeclared: own.isDeclared,
        clearance: moved(matrix, free?.pieces ?? []),
        standIn,
      };
    } catch (error) {
      if (!(error instanceof Unread)) throw error;
      return {
        pieces: [],
        clearance: [],
        doubts: [`Its shape or place could not be read: ${error.message}.`],
        isDeclared: true,
      };
    }
  }

  private readItems(representations: Entity[], reading: Reading, nesting: number): Read {
    const read: Read = { pieces: [], doubts: [], isDeclared: false };
    const { metres, radians, tolerance, reach } = reading;
    const own: Reading = { metres, radians, tolerance, reach, doubt: (why) => void read.doubts.push(why) };
    for (const representation of representations) {
      for (const id of representation.ids('Items')) {
        const item = this.file.get(id);
        if (!item) own.doubt(`A part was lost: #${id} is not in the file, or is of no known class.`);
        const { pieces, isDeclared } = item ? this.readItem(item, own, nesting) : { pieces: [], isDeclared: true };
        for (const piece of pieces) read.pieces.push(piece);
        read.isDeclared ||= isDeclared;
      }
    }
    return read;
  }

  private readItem(item: Entity, reading: Reading, nesting: number): Omit<Read, 'doubts'> {
    const color = this.styles.ofItem(item);
    const colored = (solids: Placed[]) => solids.map(({ solid, matrix }) => ({ solid, matrix, color }));
    try {
      if (item.isA('IfcMappedItem')) return this.readMapped(item, color, reading, deeper(item, nesting));
      const pieces = colored(readSolid(item, reading));
      return { pieces, isDeclared: pieces.length > 0 || !isBodiless(item) };
    } catch (error) {
      if (!(error instanceof Unread)) throw error;
      const pieces = colored(error instanceof Unsupported ? this.asWritten(item) : []);
      reading.doubt(`${pieces.length ? 'A part may be wrong' : 'A part was lost'}: ${error.message}.`);
      return { pieces, isDeclared: true };
    }
  }

  private readMapped(item: Entity, color: Rgba | undefined, reading: Reading, nesting: number): Omit<Read, 'doubts'> {
    const source = need(item, 'MappingSource');
    const target = optional(item, 'MappingTarget');
    const matrix = compose(
      target ? this.operators.get(target.id, () => readOperator(target, reading)) : IDENTITY,
      getOrCreate(this.origins, source.id, () => readAxes(optional(source, 'MappingOrigin'), reading)),
    );
    const own = readingUnder(matrix, reading);
    const maps = getOrCreate(this.maps, own.tolerance, () => new Map<number, Read>());
    const { pieces, doubts, isDeclared } = getOrCreate(maps, source.id, () =>
      this.readItems([need(source, 'MappedRepresentation')], own, nesting),
    );
    for (const why of doubts) reading.doubt(why);
    return { pieces: moved(matrix, pieces, color), isDeclared };
  }
}

/** As a square column on its centre is by a quarter turn. */
function isUnchangedBy(turn: Matrix, pieces: Piece[]): boolean {
  const isIn = (point: Vec3) => pieces.some((piece) => placedHolds(piece, point));
  const probes = probesIn(unionOfBoxes(pieces.map(boxOfPlaced)), 200);
  // A round one differs in the corners of its facets.
  return probes.filter((point) => isIn(point) !== isIn(transformPoint(turn, point))).length < 3;
}
