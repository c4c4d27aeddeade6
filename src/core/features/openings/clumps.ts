/** Gathers the pieces of solids into those that hang together, going by their boxes. */
import { DisjointSets, groupBy, range } from '../../base/collections';
import { boxesMeet, unionOfBoxes, type Box } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';

export interface Clump<Piece> {
  pieces: Piece[];
  box: Box;
}

const merged = <Piece>(clumps: Clump<Piece>[]): Clump<Piece> => ({
  pieces: clumps.flatMap(({ pieces }) => pieces),
  box: unionOfBoxes(clumps.map(({ box }) => box)),
});

/** Of one solid. Its pieces nearly all meet each other, so each is tried against the clumps so far and not the pieces. */
export function clumpsOf<Piece>(pieces: readonly Piece[], boxOf: (piece: Piece) => Box): Clump<Piece>[] {
  let clumps: Clump<Piece>[] = [];
  for (const piece of pieces) {
    const box = boxOf(piece);
    const met = clumps.filter((clump) => boxesMeet(clump.box, box));
    const home = met.length === 1 ? met[0] : merged(met);
    if (met.length !== 1) clumps = [...clumps.filter((clump) => !met.includes(clump)), home];
    home.pieces.push(piece);
    home.box = unionOfBoxes([home.box, box]);
  }
  return clumps;
}

/** Of several solids, which may be a whole network of pipes. */
export function joinClumps<Piece>(clumps: readonly Clump<Piece>[]): Clump<Piece>[] {
  if (clumps.length < 2) return [...clumps];
  const [tree, sets] = [BoxTree.of(clumps.map(({ box }) => box)), new DisjointSets(clumps.length)];
  clumps.forEach(({ box }, one) => tree.search(box).forEach((other) => sets.join(other, one)));
  const groups = groupBy(range(clumps.length), (index) => sets.find(index));
  return Array.from(groups.values(), (group) => merged(group.map((index) => clumps[index])));
}
