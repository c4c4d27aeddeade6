import { IfcImporter } from '@thatopen/fragments';

/** By That Open's own converter. */
export function toFragments(ifc) {
  const importer = new IfcImporter();
  importer.wasm = { absolute: true, path: `${process.cwd()}/node_modules/web-ifc/` };
  return importer.process({ bytes: typeof ifc === 'string' ? new TextEncoder().encode(ifc) : new Uint8Array(ifc) });
}
