/** Where along one run its hangers go. Lengths are metres. */
import { boxOfPoints } from '../../../geometry/box';
import { along, dot, subtract, type Vec3 } from '../../../geometry/vector';
import type { Piece } from '../common/pieces';
import type { Overhead, Sighting } from './overhead';
import type { Run, Stretch } from './runs';

export interface Hanger {
  piece: Piece;
  /** On the centre line. */
  point: Vec3;
  /** Along the run. */
  at: number;
  sighting: Sighting;
}

/** From an end, a bend or a branch: where a hanger goes, and how far it may slide. */
const NEAR = { best: 0.3, most: 0.6 };
/** The step of a slide, and the least distance from a joint. */
const STEP = 0.05;
const ROUNDING = 1e-6;

export function layOut(run: Run, overhead: Overhead, spanOf: (piece: Piece) => number): Hanger[] {
  const { origin, heading, stretches, length } = run;
  const maySlide = overhead.hasHostOver(boxOfPoints([...origin, ...along(origin, heading, length)]));
  const offBy = ({ start, end }: Stretch, at: number) => Math.max(start + STEP - at, at - end + STEP, 0);
  const nearest = (at: number) => stretches.reduce((p, q) => (offBy(q, at) < offBy(p, at) ? q : p));
  const spanBetween = (from: number, to: number) =>
    stretches.reduce(
      (least, { piece, start, end }) => (start < to && end > from ? Math.min(least, spanOf(piece)) : least),
      Infinity,
    );

  function tryAt(at: number, { piece } = nearest(at)): Hanger {
    const point = along(
      piece.from,
      piece.heading,
      dot(subtract(along(origin, heading, at), piece.from), piece.heading),
    );
    const top = piece.height / 2;
    return { piece, point, at, sighting: overhead.lookUp(point, piece.thing, top) };
  }

  /** The free place nearest to the wanted one. Failing that, the nearest that is on a piece at all. */
  function placeNear(wanted: number, least: number, most: number): Hanger {
    let first: Hanger | undefined;
    for (let shift = 0; wanted - shift >= least || wanted + shift <= most; shift += STEP) {
      for (const at of shift ? [wanted - shift, wanted + shift] : [wanted]) {
        const stretch = nearest(at);
        if (at < least - ROUNDING || at > most + ROUNDING || offBy(stretch, at) > ROUNDING) continue;
        const hanger = tryAt(at, stretch);
        if (hanger.sighting.is === 'free' || !maySlide) return hanger;
        first ??= hanger;
      }
    }
    return first ?? tryAt(wanted);
  }

  const [firstSpan, lastSpan] = [0, length].map((at) => spanOf(nearest(at).piece));
  const anchors =
    length <= Math.min(2 * NEAR.best, firstSpan)
      ? [placeNear(length / 2, 0, length)]
      : [
          placeNear(Math.min(NEAR.best, firstSpan / 2), 0, Math.min(NEAR.most, length / 2 - STEP)),
          placeNear(
            length - Math.min(NEAR.best, lastSpan / 2),
            Math.max(length - NEAR.most, length / 2 + STEP),
            length,
          ),
        ];
  for (const branch of run.branches) {
    if (branch < 0 || branch > length || anchors.some(({ at }) => Math.abs(at - branch) <= NEAR.most)) continue;
    anchors.push(placeNear(branch + NEAR.best, branch - NEAR.most, branch + NEAR.most));
  }

  const hangers: Hanger[] = [];
  for (const anchor of anchors.sort((p, q) => p.at - q.at)) {
    for (let from = hangers.at(-1)?.at ?? anchor.at; ; from = hangers[hangers.length - 1].at) {
      const span = spanBetween(from, anchor.at);
      const bays = Math.ceil((anchor.at - from) / span - ROUNDING);
      if (bays <= 1) break;
      const bay = (anchor.at - from) / bays;
      hangers.push(placeNear(from + bay, from + Math.min(bay, NEAR.best), Math.min(from + span, anchor.at - STEP)));
    }
    hangers.push(anchor);
  }
  return hangers;
}
