import { hashText } from './hash';

const asGuid = (hex: string): string => hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12})$/, '$1-$2-4$3-a$4-$5');

/** A random version 4 UUID. `crypto.randomUUID` is missing on pages that are served without TLS. */
export const newGuid = (): string =>
  asGuid(Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, '0')).join(''));

/** The same UUID for the same text. */
export const guidFor = (text: string): string => asGuid(hashText(text) + hashText(`${text}\n`.repeat(2)));

export const isGuid = (text: string): boolean => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(text);

export const isGlobalId = (text: string): boolean => /^[0-9A-Za-z_$]{22}$/.test(text);
