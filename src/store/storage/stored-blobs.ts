/** A Blob or File as IndexedDB holds it: itself, or its bytes where the browser refuses Blobs. */

interface Bytes {
  buffer: ArrayBuffer;
  /** Of a File. */
  name: string | undefined;
}

export type StoredBlob = Blob | Bytes;

export const isStoredBlob = (value: unknown): value is StoredBlob =>
  value instanceof Blob || (value as Partial<Bytes> | undefined)?.buffer instanceof ArrayBuffer;

export const toBytes = async (blob: Blob): Promise<Bytes> => ({
  buffer: await blob.arrayBuffer(),
  name: blob instanceof File ? blob.name : undefined,
});

export function fromStoredBlob(stored: StoredBlob): Blob {
  if (stored instanceof Blob) return stored;
  return stored.name === undefined ? new Blob([stored.buffer]) : new File([stored.buffer], stored.name);
}
