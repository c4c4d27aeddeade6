import { looking, rightOf, uprightFor, type Camera } from '../../core/geometry/camera';
import { along, cross, dot, negate, scale, type Vec3 } from '../../core/geometry/vector';
import { steerCamera, useViewport } from '../../store/view/viewport';
import { CommandIcon } from '../controls/command-controls';
import { VIEW_COMMANDS } from './commands';

/** Pixels. */
const HALF_SIZE = 28;

const NORMALS: Record<string, Vec3> = {
  Top: [0, 0, 1],
  Bottom: [0, 0, -1],
  Front: [0, -1, 0],
  Back: [0, 1, 0],
  Left: [-1, 0, 0],
  Right: [1, 0, 0],
};

const STEPS = [-1, 0, 1];

/** Each face has nine zones: its middle looks square on, and the others from an edge or a corner. */
function Face({ name, normal, camera }: { name: string; normal: Vec3; camera: Camera }) {
  const down = negate(uprightFor(negate(normal)));
  const right = cross(normal, down);
  const toScreen = (v: Vec3) => [dot(v, rightOf(camera)), -dot(v, camera.up), -dot(v, camera.direction)];
  const facing = toScreen(normal)[2];
  if (facing < 0.02) return null;
  const matrix = [right, down, scale(normal, HALF_SIZE)].flatMap((v) => toScreen(v).slice(0, 2));
  const lookFrom = (x: number, y: number) =>
    steerCamera((now) => looking(now, negate(along(along(normal, right, x), down, y))));
  return (
    <div
      className="cube-face"
      style={{ transform: `matrix(${matrix.join()})`, filter: `brightness(${0.9 + facing / 10})` }}
    >
      {STEPS.flatMap((y) =>
        STEPS.map((x) => (
          <span key={`${x} ${y}`} onClick={() => lookFrom(x, y)}>
            {x === 0 && y === 0 && name}
          </span>
        )),
      )}
    </div>
  );
}

/** For the pointer. The same views are commands, for the keyboard. */
export function ViewCube() {
  const camera = useViewport((state) => state.camera);
  return (
    <div className="view-cube">
      <div aria-hidden>
        {Object.entries(NORMALS).map(([name, normal]) => (
          <Face key={name} {...{ name, normal, camera }} />
        ))}
      </div>
      <CommandIcon command={VIEW_COMMANDS.home} />
    </div>
  );
}
