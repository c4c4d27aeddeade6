/** Small walls and pipes, and the openings that they get. Sizes are millimetres. */
import { DEFAULT_OPENING_SETTINGS } from '../../src/core/features/openings/opening';
import { planOpenings } from '../../src/core/features/openings/plan';
import { proposeOpenings } from '../../src/core/features/openings/propose';
import { recordOpenings } from '../../src/core/features/openings/record';
import { Scene, sceneModelsOf } from '../../src/core/model/federation/scene';
import { block, one, pipe } from './shapes';

export function propose(federation, settings = {}, before = undefined, decisions = new Map()) {
  const plan = planOpenings(federation, { settings: { ...DEFAULT_OPENING_SETTINGS, ...settings } });
  return recordOpenings(before, decisions, {
    ...proposeOpenings(new Scene(sceneModelsOf(federation)), plan),
    federation,
    plan,
    basis: '',
  });
}

export const brief = ({ flag, hole }) =>
  flag ?? `${hole.shape} ${[hole.width, hole.height, hole.depth].map((metres) => Math.round(metres * 1000)).join(' ')}`;
export const all =
  (...drawings) =>
  (writer) =>
    drawings.forEach((draw) => draw(writer));

export const WALL_SHAPE = block([0, 0, 0], [4000, 200, 3000]);
export const wall = one('IfcWall', WALL_SHAPE);
export const straight = (x, z, diameter = 100, bore = undefined) =>
  one('IfcPipeSegment', pipe([x, -1000, z], [x, 1200, z], diameter, bore));
