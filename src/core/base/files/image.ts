export interface ImageInfo {
  format: 'png' | 'jpg';
  /** Pixels. */
  width: number;
  height: number;
}

/** From the header. Undefined for anything but a PNG or a JPEG. */
export function imageInfoOf(bytes: Uint8Array): ImageInfo | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const sized = (format: ImageInfo['format'], width: number, height: number) =>
    width > 0 && height > 0 ? { format, width, height } : undefined;
  if (bytes.length < 24) return undefined;
  if (view.getUint32(0) === 0x89504e47) return sized('png', view.getUint32(16), view.getUint32(20));
  if (view.getUint16(0) !== 0xffd8) return undefined;
  for (
    let at = 2;
    at + 9 <= bytes.length && bytes[at] === 0xff;
    at += bytes[at + 1] === 0xff ? 1 : 2 + view.getUint16(at + 2)
  ) {
    const marker = bytes[at + 1];
    const startsFrame = marker >= 0xc0 && marker <= 0xcf && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame) return sized('jpg', view.getUint16(at + 7), view.getUint16(at + 5));
  }
  return undefined;
}
