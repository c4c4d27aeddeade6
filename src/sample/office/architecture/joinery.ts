/** Doors and windows, in the XZ plane. Each exactly fills the opening given by its spans. */
import type { Colour, Solid } from '../../../core/ifc/write/shapes';
import { PALETTE } from '../palette';
import { range } from '../plan';
import { around, block, prismAlongY, rectangle, type Span } from '../solids';

const FRAME = 0.06;
const HALF_DEPTH = 0.04;

/** A frame at `y`, with panes of equal width. */
export function glazing(x: Span, z: Span, y: number, panes: number, glass: Colour): Solid[] {
  const pitch = (x[1] - x[0] - FRAME) / panes;
  const height: Span = [z[0] + FRAME, z[1] - FRAME];
  const widths = range(panes).map((pane): Span => [x[0] + FRAME + pane * pitch, x[0] + (pane + 1) * pitch]);
  const depth = around(y, HALF_DEPTH);
  // Mullions are solids of their own: web-ifc leaves cracks in a profile whose holes are in line.
  return [
    prismAlongY(PALETTE.anthracite, [rectangle(x, z), rectangle([x[0] + FRAME, x[1] - FRAME], height)], depth),
    ...widths.slice(1).map(([left]) => block(PALETTE.anthracite, [left - FRAME, left], depth, height)),
    ...widths.map((width) => block(glass, width, around(y, 0.012), height)),
  ];
}

/** A frame at `y`, a leaf, and a handle on each side. */
export function door(x: Span, height: number, y: number, leaf: Colour): Solid[] {
  const [left, right, head] = [x[0] + FRAME, x[1] - FRAME, height - FRAME];
  // prettier-ignore
  const frame = [
    [x[0], 0], [left, 0], [left, head], [right, head], [right, 0], [x[1], 0], [x[1], height], [x[0], height],
  ] as const;
  const handle = (depth: Span) => block(PALETTE.galvanised, [right - 0.2, right - 0.06], depth, [1.03, 1.06]);
  return [
    prismAlongY(PALETTE.anthracite, [frame], around(y, HALF_DEPTH)),
    block(leaf, [left, right], around(y, 0.02), [0.025, head]),
    handle([y - 0.06, y - 0.02]),
    handle([y + 0.02, y + 0.06]),
  ];
}
