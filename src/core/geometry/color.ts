/** Six hex digits after a #. */
export type Color = string;

const PALETTE = [
  '#5b8fd6',
  '#e8a04a',
  '#58b08c',
  '#d9707c',
  '#9b82d1',
  '#c9b94f',
  '#55b3c9',
  '#b98467',
  '#d58cc4',
  '#8fae54',
  '#7b8ba3',
  '#e07f55',
];

/** Distinct for the first dozen; after that the same hues come round lighter, then darker. */
export function paletteColor(index: number): Color {
  const round = Math.floor(index / PALETTE.length) % 4;
  return mixColors(
    PALETTE[index % PALETTE.length],
    ['#ffffff', '#ffffff', '#000000', '#808080'][round],
    [0, 0.45, 0.3, 0.5][round],
  );
}

export const colorOf = (channels: ArrayLike<number>): Color =>
  `#${[0, 1, 2].map((i) => Math.round(channels[i]).toString(16).padStart(2, '0')).join('')}`;

export function mixColors(from: Color, to: Color, share: number): Color {
  const toward = channelsOf(to);
  return colorOf(channelsOf(from).map((value, i) => value + share * (toward[i] - value)));
}

/** Red, green and blue, from 0 to 255. */
export const channelsOf = (color: Color): number[] => [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
