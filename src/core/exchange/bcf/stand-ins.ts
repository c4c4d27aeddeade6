/** What is written where BCF demands something that a topic lacks. Reading knows them again, and leaves them out. */
import { encode } from 'fast-png';
import { imageInfoOf } from '../../base/files/image';
import type { BcfCamera } from '../topics/topic';

/** From the south-west, at the origin. */
export const STAND_IN_CAMERA: BcfCamera = {
  eye: [-30, -40, 25],
  direction: [0.6, 0.8, -0.5],
  up: [0.24, 0.32, 0.8],
  fieldOfView: 60,
};

const poseOf = ({ eye, direction, up }: BcfCamera): string => [eye, direction, up].join();

export const isStandInCamera = (camera: BcfCamera): boolean => poseOf(camera) === poseOf(STAND_IN_CAMERA);

/** Pixels. */
const [WIDTH, HEIGHT] = [30, 20];

export const standInPicture = (): Uint8Array =>
  encode({ width: WIDTH, height: HEIGHT, channels: 1, data: new Uint8Array(WIDTH * HEIGHT).fill(245) });

export function isStandInPicture(bytes: Uint8Array): boolean {
  const info = imageInfoOf(bytes);
  return info?.width === WIDTH && info.height === HEIGHT;
}
