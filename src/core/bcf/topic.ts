/** BCF topics as Plenum holds them. Lengths are metres in IFC world coordinates. */
import type { Camera } from '../view/camera';

export interface Topic {
  guid: string;
  title: string;
  description: string;
  type: string;
  status: string;
  author: string;
  /** ISO 8601 with a zone. */
  created: string;
  /** The models that it is about. */
  files: ModelFile[];
  viewpoints: Viewpoint[];
}

export interface ModelFile {
  name: string;
  projectGuid: string;
}

export interface Viewpoint {
  guid: string;
  camera: Camera;
  selection: Component[];
  /** `exceptions` are hidden if the rest is visible, and the other way round. */
  visibility: { byDefault: boolean; exceptions: Component[] };
  coloring: { color: string; components: Component[] }[];
  /** PNG. */
  snapshot: Uint8Array;
}

export interface Component {
  guid: string;
}

/** A random version 4 UUID. `crypto.randomUUID` is missing on pages that are served without TLS. */
export function newGuid(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = 0x40 | (bytes[6] & 0x0f);
  bytes[8] = 0x80 | (bytes[8] & 0x3f);
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
