import type { Colour } from '../../core/ifc/write/shapes';

const rgb = (hex: number, transparency = 0): Colour => {
  const channel = (shift: number) => Math.round(((hex >> shift) & 0xff) / 0.255) / 1000;
  return [channel(16), channel(8), channel(0), transparency];
};

export const PALETTE = {
  brick: rgb(0xbf9c82),
  darkBrick: rgb(0x77726e),
  stone: rgb(0xe6e1d6),
  concrete: rgb(0xbdbcb7),
  plaster: rgb(0xf0eee9),
  anthracite: rgb(0x3b4045),
  glass: rgb(0x86aabd, 0.55),
  clearGlass: rgb(0xc3dae2, 0.72),
  oak: rgb(0xc9a675),
  carpet: rgb(0x8e959b),
  linoleum: rgb(0xd3cdbf),
  fabric: rgb(0x4f6b78),
  white: rgb(0xf6f6f4),
  gravel: rgb(0xa9a8a2),
  sedum: rgb(0x939f72),
  paving: rgb(0xd2cec5),
  asphalt: rgb(0x7b7d80),
  grass: rgb(0xa3b287),
  foliage: rgb(0x76925f),
  bark: rgb(0x6e5b49),
  massing: rgb(0xdcdad5),
  massingGlass: rgb(0xaab4ba),
  galvanised: rgb(0xb4bcc2),
  supplyAir: rgb(0x8fb0c9),
  extractAir: rgb(0xc9b98a),
  copper: rgb(0xb9774e),
  flowLagging: rgb(0xd9a08a),
  returnLagging: rgb(0x9db4d1),
  sprinkler: rgb(0xb5443c),
  drain: rgb(0x666b70),
  tray: rgb(0xd1b45c),
  lamp: rgb(0xfff6dc),
  solarCell: rgb(0x3d4b66),
};
