import { seededRandom } from '../../base/random';

const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$';
const MULTIPLIERS = [0x01000193, 0x5bd1e995, 0x27d4eb2f, 0x165667b1];

function hash(key: string, multiplier: number): number {
  let state = multiplier;
  for (let i = 0; i < key.length; i++) {
    state = Math.imul(state ^ key.charCodeAt(i), multiplier);
    state ^= state >>> 15;
  }
  return state;
}

/** A well-formed GlobalId that depends on the key alone. */
export function globalIdFor(key: string): string {
  const streams = MULTIPLIERS.map((multiplier) => seededRandom(hash(key, multiplier)));
  // 22 digits hold 132 bits and a GUID has 128, so the first digit is below 4.
  let id = DIGITS[Math.floor(streams[0]() * 4)];
  for (let i = 1; i < 22; i++) id += DIGITS[Math.floor(streams[i % streams.length]() * 64)];
  return id;
}
