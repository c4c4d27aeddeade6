import { fileError } from '../../base/errors';
import { element, writeXml, type XmlElement } from '../../base/files/xml';
import { readXml, type XmlNode } from '../../base/files/xml-reader';
import { readZip, writeZip, type ZipContents } from '../../base/files/zip';
import { RELATIONSHIPS, SCHEMAS } from './wordml';

export interface Link {
  id: string;
  type: string;
  /** A part's path, or the address of something external. */
  target: string;
  external: boolean;
}

interface Part {
  path: string;
  type: string;
  bytes: Uint8Array;
}

/** The source of the package's own links. */
export const ROOT = '';
const TYPES = '[Content_Types].xml';

export const wordType = (kind: string): string =>
  `application/vnd.openxmlformats-officedocument.wordprocessingml.${kind}+xml`;

/** The last word of a link's type: "styles", "image". */
export const kindOf = ({ type }: Link): string => type.replace(/.*\//, '');

export const folderOf = (path: string): string => path.replace(/[^/]*$/, '');

const linksPath = (path: string): string => path.replace(/[^/]*$/, '_rels/$&.rels');

/** Paths match in any letter case, and whether or not they are percent-encoded. */
const keyOf = (path: string): string =>
  path.replace(/(%[\da-f]{2})+/gi, (run) => new URLSearchParams(`k=${run}`).get('k') ?? run).toLowerCase();

function resolve(source: string, target: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith('/') ? target : folderOf(source) + target).split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** The zip writer stores each file before it takes the next, so its steps through the contents are its progress. */
class WatchedContents extends Map<string, string | Uint8Array> {
  constructor(private readonly onProgress: (share: number) => void) {
    super();
  }

  override *[Symbol.iterator](): MapIterator<[string, string | Uint8Array]> {
    let done = 0;
    for (const entry of this.entries()) {
      this.onProgress(done++ / this.size);
      yield entry;
    }
  }
}

/** An Office file: parts, their content types, and the links between them. */
export class OfficePackage {
  private readonly parts = new Map<string, Part>();
  private readonly links = new Map<string, Link[]>();
  private readonly usedIds = new Set<string>();
  private serial = 0;

  constructor(readonly name: string) {}

  static async open(name: string, bytes: Uint8Array): Promise<OfficePackage> {
    const office = new OfficePackage(name);
    const entries = await readZip(name, bytes);
    const listing = entries.find(({ path }) => keyOf(path) === keyOf(TYPES));
    if (!listing) return office;
    const types = new Map(
      readXml(`${name}, ${TYPES}`, await listing.read()).children.map(({ attributes }) => [
        keyOf(attributes.PartName ?? attributes.Extension ?? ''),
        attributes.ContentType,
      ]),
    );
    for (const entry of entries) {
      const key = keyOf(entry.path);
      const type = types.get(`/${key}`) ?? types.get(key.replace(/.*\./, '')) ?? 'application/octet-stream';
      office.set(entry.path, type, await entry.read());
    }
    for (const { path } of [{ path: ROOT }, ...entries]) {
      if (!office.has(linksPath(path))) continue;
      const links = office.xml(linksPath(path)).children.map(({ attributes }) => {
        const { Id: id = '', Type: type = '', Target: target = '', TargetMode: mode } = attributes;
        const external = mode === 'External' || target.startsWith('#');
        office.usedIds.add(id);
        return { id, type, external, target: external ? target : resolve(path, target) };
      });
      office.links.set(keyOf(path), links);
    }
    return office;
  }

  has(path: string): boolean {
    return this.parts.has(keyOf(path));
  }

  part(path: string): Part {
    const part = this.parts.get(keyOf(path));
    if (!part) throw fileError(this.name, `its part ${path} is missing. Open it in Word and save it again.`);
    return part;
  }

  xml(path: string): XmlNode {
    return readXml(`${this.name}, ${path}`, this.part(path).bytes);
  }

  set(path: string, type: string, content: XmlElement | string | Uint8Array): void {
    const bytes =
      typeof content !== 'string' && !('name' in content)
        ? content
        : new TextEncoder().encode(typeof content === 'string' ? content : writeXml(content));
    this.parts.set(keyOf(path), { path, type, bytes });
  }

  edit(path: string, change: (bytes: Uint8Array) => string): void {
    const { type, bytes } = this.part(path);
    this.set(path, type, change(bytes));
  }

  linksOf(source: string): Link[] {
    return this.links.get(keyOf(source)) ?? [];
  }

  find(source: string, kind: string): string | undefined {
    return this.linksOf(source).find((link) => kindOf(link) === kind)?.target;
  }

  /** `kind` is a whole type, or the last word of one of Office's usual types. Gives the link's id. */
  link(source: string, kind: string, target: string): string {
    let id: string;
    do id = `rId${++this.serial}`;
    while (this.usedIds.has(id));
    const links = this.linksOf(source);
    links.push({ id, type: kind.includes('/') ? kind : `${RELATIONSHIPS}/${kind}`, target, external: false });
    this.links.set(keyOf(source), links);
    return id;
  }

  keepLinks(source: string, isKept: (link: Link) => boolean): void {
    this.links.set(keyOf(source), this.linksOf(source).filter(isKept));
  }

  unusedPath(stem: string, extension: string): string {
    let path: string;
    do path = `${stem}${++this.serial}.${extension}`;
    while (this.has(path));
    return path;
  }

  /** Holds only the parts that links lead to. */
  write(onProgress: (share: number) => void): Promise<Uint8Array> {
    const contents: ZipContents = new WatchedContents(onProgress).set(TYPES, '');
    const overrides: XmlElement[] = [];
    const visit = (source: string): void => {
      const links = this.linksOf(source).map(({ id, type, target, external }) => {
        const part = external ? undefined : this.part(target);
        if (part && !contents.has(part.path)) {
          contents.set(part.path, part.bytes);
          overrides.push(element('Override', { PartName: `/${part.path}`, ContentType: part.type }));
          visit(part.path);
        }
        const folder = folderOf(source);
        const relative = target.startsWith(folder)
          ? target.slice(folder.length)
          : folder.replace(/[^/]+/g, '..') + target;
        const place = external ? { Target: target, TargetMode: 'External' } : { Target: relative };
        return element('Relationship', { Id: id, Type: type, ...place });
      });
      const root = element('Relationships', { xmlns: `${SCHEMAS}/package/2006/relationships` }, links);
      if (links.length) contents.set(linksPath(source), writeXml(root));
    };
    visit(ROOT);
    const defaults = [
      element('Default', {
        Extension: 'rels',
        ContentType: 'application/vnd.openxmlformats-package.relationships+xml',
      }),
      element('Default', { Extension: 'xml', ContentType: 'application/xml' }),
    ];
    contents.set(
      TYPES,
      writeXml(element('Types', { xmlns: `${SCHEMAS}/package/2006/content-types` }, defaults, overrides)),
    );
    return writeZip(contents);
  }
}
