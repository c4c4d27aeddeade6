/** Every kind of array is copied through this, so that the loop sees only one kind, and runs several times as fast. */
const scratch = new Int32Array(4096);

/** 64 bits as hex, from two multiplicative streams. For ids and change detection, never for security. */
export function hashWords(words: readonly number[] | Uint8Array | Uint32Array | Int32Array): string {
  let low = 0x811c9dc5 ^ words.length;
  let high = 0x2545f491;
  for (let done = 0; done < words.length; done += scratch.length) {
    const count = Math.min(scratch.length, words.length - done);
    scratch.set(
      count === words.length
        ? words
        : 'subarray' in words
          ? words.subarray(done, done + count)
          : words.slice(done, done + count),
    );
    for (let i = 0; i < count; i++) {
      low = Math.imul(low ^ scratch[i], 0x9e3779b1);
      low ^= low >>> 15;
      high = Math.imul(high ^ scratch[i], 0x85ebca77);
      high = (high << 13) | (high >>> 19);
    }
  }
  return scramble(low + high) + scramble(high ^ Math.imul(low, 0xc2b2ae3d));
}

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

function scramble(word: number): string {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  word ^= word >>> 16;
  return HEX[word >>> 24] + HEX[(word >>> 16) & 255] + HEX[(word >>> 8) & 255] + HEX[word & 255];
}

const textScratch = new Int32Array(512);

export function hashText(text: string): string {
  const codes = text.length > textScratch.length ? new Int32Array(text.length) : textScratch.subarray(0, text.length);
  for (let i = 0; i < text.length; i++) codes[i] = text.charCodeAt(i);
  return hashWords(codes);
}
