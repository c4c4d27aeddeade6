declare module 'gifenc/dist/gifenc.esm.js' {
  type Bytes = Uint8Array | Uint8ClampedArray;

  export function quantize(rgba: Bytes, mostColors: number): number[][];
  export function applyPalette(rgba: Bytes, palette: number[][]): Uint8Array;
}
