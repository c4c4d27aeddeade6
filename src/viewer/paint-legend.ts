import { counted } from '../core/base/text';
import type { Legend } from '../core/picture/view/look';
import { fontOf } from './paint-sprite';

/** Pixels. */
const [MARGIN, ROW, SWATCH, WIDEST] = [10, 18, 11, 260];
const MOST_ENTRIES = 16;

/** In the lower left corner of a picture that is `height` pixels high. */
export function paintLegend(context: CanvasRenderingContext2D, { title, entries }: Legend, height: number): void {
  const rows: { label: string; color?: string }[] = [{ label: title }, ...entries.slice(0, MOST_ENTRIES)];
  if (entries.length > MOST_ENTRIES)
    rows.push({ label: `And ${counted(entries.length - MOST_ENTRIES, 'more', 'more')}` });
  Object.assign(context, { font: fontOf(12), textAlign: 'left', fillStyle: 'rgb(255 255 255 / 92%)' });
  const width = Math.min(WIDEST, Math.max(...rows.map(({ label }) => context.measureText(label).width)));
  const top = height - 3 * MARGIN - rows.length * ROW;
  context.beginPath();
  context.roundRect(MARGIN, top, width + ROW + 2 * MARGIN, rows.length * ROW + 2 * MARGIN, 8);
  context.fill();
  rows.forEach(({ label, color }, index) => {
    const middle = top + MARGIN + (index + 0.5) * ROW;
    if (color) Object.assign(context, { fillStyle: color }).fillRect(2 * MARGIN, middle - SWATCH / 2, SWATCH, SWATCH);
    context.fillStyle = '#1b1f2a';
    context.fillText(label, 2 * MARGIN + (color ? ROW : 0), middle, WIDEST);
  });
}
