/** The .plenum file: a zip of project.json, the pictures and documents that it refers to, and optionally the IFC files. */
import { fileError } from '../base/errors';
import { checkFormat, parseJsonFile, validate } from '../base/files/json';
import { describeWrongFile } from '../base/files/wrong-file';
import { isZip, readZip, writeZip, type ZipContents } from '../base/files/zip';
import type { NamedBytes } from '../ifc/step/unpack';
import { projectSchema } from './project-schema';
import { migrate, PROJECT_VERSION, type StoredProject } from './stored-project';

const FORMAT = 'plenum-project';
const MANIFEST = 'project.json';

export interface ProjectFile {
  project: StoredProject;
  modelFiles: NamedBytes[];
}

export function writeProjectFile({ project, modelFiles }: ProjectFile): Promise<Uint8Array> {
  const contents: ZipContents = new Map([[MANIFEST, '']]);
  function encode(_: string, value: unknown): unknown {
    if (value instanceof Map) return { $map: [...value] };
    if (!(value instanceof Uint8Array)) return value;
    const path = `data/${contents.size}`;
    contents.set(path, value);
    return { $bytes: path };
  }
  contents.set(MANIFEST, JSON.stringify({ format: FORMAT, version: PROJECT_VERSION, project }, encode));
  modelFiles.forEach(({ name, bytes }, index) => contents.set(`models/${index + 1}/${name}`, bytes));
  return writeZip(contents);
}

export async function readProjectFile(name: string, bytes: Uint8Array): Promise<ProjectFile> {
  const entries = isZip(bytes) ? await readZip(name, bytes) : [];
  const files = new Map<string, Uint8Array>();
  for (const entry of entries) files.set(entry.path, await entry.read());
  const manifest = files.get(MANIFEST);
  if (!manifest)
    throw fileError(
      name,
      describeWrongFile(name, bytes, 'a Plenum project') ??
        'this is not a Plenum project. Choose a file that Plenum exported.',
    );

  function decode(_: string, value: unknown): unknown {
    const { $map, $bytes } = (value ?? {}) as { $map?: [string, unknown][]; $bytes?: string };
    return $map ? new Map($map) : $bytes ? files.get($bytes) : value;
  }
  const json = parseJsonFile(name, manifest, decode) as { version?: unknown; project?: Record<string, unknown> };
  checkFormat(name, json, FORMAT, PROJECT_VERSION, 'a Plenum project');
  if (!Number.isInteger(json.version) || Number(json.version) < 1) throw fileError(name, 'it names no format version.');
  return {
    project: validate(name, migrate(name, json.project ?? {}, Number(json.version)), projectSchema),
    modelFiles: [...files].flatMap(([path, own]) =>
      path.startsWith('models/') ? [{ name: path.replace(/.*\//, ''), bytes: own }] : [],
    ),
  };
}
