/** Each element as plain solids in the file's world, with its openings cut, and with all that is unsure about it. */
import { getOrCreate } from '../../base/collections';
import { unionOfBoxes } from '../../geometry/box';
import { compose, IDENTITY, transformPoint, turnAboutZ, type Matrix } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import type { Rgba } from '../../model/shapes-builder';
import { readAxes, readingUnder, readOperator } from '../curves/axes';
import { deeper, nameEntity, need, optional, Unread, Unsupported, type Reading } from '../curves/reading';
import { VOIDING } from '../data/voiding';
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

const moved = (matrix: Matrix, pieces: Piece[], color?: Rgba): Piece[] =>
  pieces.flatMap((piece) =>
    transformed(matrix, piece).map((own) => ({ solid: own.solid, matrix: own.matrix, color: piece.color ?? color })),
  );

/** Metres. Nothing on Earth is larger, or farther out in any map. */
const FARTHEST = 1e8;

export class BodyReader {
  private readonly styles: Styles;
  /** The maps that elements share, by id and tolerance. */
  private readonly maps = new Map<string, Read>();

  constructor(
    private readonly file: StepFile,
    private readonly placements: Placements,
    private readonly reading: Reading,
    /** The mesher's own reading of an item, for what is not read here. */
    private readonly asWritten: (item: Entity) => Placed[],
  ) {
    this.styles = new Styles(file);
  }

  /** `wholes` are the elements that it is a part of, whose openings cut it too. */
  read(element: Entity, wholes: Entity[]): PlainBody {
    const body = this.readUncut(element);
    const openings = body.pieces.length ? [element, ...wholes].flatMap((one) => one.follow([VOIDING])) : [];
    const cutters = openings.flatMap((opening) => {
      const own = this.readUncut(opening);
      // A reference shape shows an opening that the body has already.
      if (own.standIn === 'reference') return [];
      body.doubts.push(...own.doubts.map((why) => `Its opening, ${nameEntity(opening)}, is unsure. ${why}`));
      return own.pieces;
    });
    const color = body.pieces.some((piece) => !piece.color) ? this.styles.ofElement(element) : undefined;
    const pieces = body.pieces.map((piece) => {
      const { solid, matrix } = cutters.length ? combine('DIFFERENCE', piece, cutters) : piece;
      return { solid, matrix, color: piece.color ?? color };
    });
    if (body.standIn === 'reference') body.doubts.push('It has no body, so its reference shape was taken.');
    return { ...body, pieces };
  }

  private readUncut(element: Entity): PlainBody & Pick<Representations, 'standIn'> {
    try {
      const { body, clearance, standIn } = chooseRepresentations(element);
      const [own, free] = [body, clearance].map((all) => this.readItems(all, this.reading, 0));
      if (!own.isDeclared && !free.isDeclared) return { ...own, clearance: [] };
      const { matrix, doubts, otherTurn } = this.placements.of(element);
      own.doubts.push(...doubts);
      if (standIn === 'box') own.doubts.push('It has no body, so its bounding box was taken.');
      if (otherTurn && !isUnchangedBy(turnAboutZ(otherTurn), own.pieces)) own.doubts.push(UNSURE_TURN);
      const pieces = moved(matrix, own.pieces);
      if (pieces.some((piece) => !boxOfPlaced(piece).every((value) => Math.abs(value) < FARTHEST)))
        throw new Unread('its coordinates are beyond any on Earth');
      return { ...own, pieces, clearance: moved(matrix, free.pieces), standIn };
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
    const own = { ...reading, doubt: (why: string) => void read.doubts.push(why) };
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
    const [source, target] = [need(item, 'MappingSource'), optional(item, 'MappingTarget')];
    const matrix = compose(
      target ? readOperator(target, reading) : IDENTITY,
      readAxes(optional(source, 'MappingOrigin'), reading),
    );
    const own = readingUnder(matrix, reading);
    const { pieces, doubts, isDeclared } = getOrCreate(this.maps, `${source.id} ${own.tolerance}`, () =>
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
