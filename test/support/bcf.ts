/** Checks written BCF against the official schemas, which are in the corpus. It needs no test runner. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import JSZip from 'jszip';
import { memoryPages, validateXML } from 'xmllint-wasm';
import { CORPUS, hasCorpus } from './corpus';

const SCHEMA_OF = [
  [/^bcf\.version$/, 'version.xsd'],
  [/^project\.bcfp$/, 'project.xsd'],
  [/^extensions\.xml$/, 'extensions.xsd'],
  [/^documents\.xml$/, 'documents.xsd'],
  [/\/markup\.bcf$/, 'markup.xsd'],
  [/\/[^/]*\.bcfv$/, 'visinfo.xsd'],
];

/** By path. Folders end in a slash. */
export async function entriesOf(bytes) {
  const zip = await JSZip.loadAsync(bytes);
  const entries = new Map();
  for (const entry of Object.values(zip.files)) entries.set(entry.name, await entry.async('nodebuffer'));
  return entries;
}

/** What the standard asks beyond its schemas. */
function layoutFaults(entries, version) {
  const faults = [...entries.keys()].filter((path) => path.includes('\\')).map((path) => `${path} has a backslash`);
  const need = (path) => entries.has(path) || faults.push(`${path} is missing`);
  for (const path of version === '2.1' ? ['project.bcfp', 'extensions.xsd'] : ['extensions.xml']) need(path);
  for (const [path, bytes] of entries) {
    if (!path.endsWith('/markup.bcf')) continue;
    const [folder, markup] = [posix.dirname(path), String(bytes)];
    if (!markup.includes(`<Topic Guid="${folder}"`)) faults.push(`${folder} is not named after its topic`);
    need(`${folder}/`);
    need(`${folder}/snapshot.png`);
    if (version === '2.1' && markup.includes('<Viewpoints ')) need(`${folder}/viewpoint.bcfv`);
    for (const [, name] of markup.matchAll(/<(?:Viewpoint|Snapshot)>([^<]*)/g)) need(`${folder}/${name}`);
    for (const [, guid] of markup.matchAll(/<DocumentGuid>([^<]*)/g)) need(`documents/${guid}`);
  }
  return faults;
}

/** `schema` is one of the version's own by name, or the text of one that builds on them. */
export async function validate(version, schema, xml) {
  const folder = join(CORPUS, 'schemas', `bcf-${version}`);
  const all = readdirSync(folder)
    .filter((name) => name.endsWith('.xsd'))
    .map((fileName) => ({ fileName, contents: readFileSync(join(folder, fileName), 'utf8') }));
  const main = all.find(({ fileName }) => fileName === schema) ?? { fileName: 'own.xsd', contents: schema };
  const { valid, rawOutput } = await validateXML({
    xml,
    schema: main,
    preload: all.filter((one) => one !== main),
    maxMemoryPages: memoryPages.GiB,
  });
  if (!valid) throw new Error(`Invalid BCF ${version}:\n${rawOutput.replace(/^.* validates\n/gm, '')}`);
}

/** Throws unless each archive is valid BCF 2.1 or 3.0. Many at once take hardly longer than one. */
export async function expectValidBcf(...archives) {
  if (!hasCorpus) throw new Error(`The BCF schemas are not at ${CORPUS}.`);
  const batches = new Map();
  for (const [number, bytes] of archives.entries()) {
    const entries = await entriesOf(bytes);
    const version = /VersionId="(2\.1|3\.0)"/.exec(entries.get('bcf.version'))?.[1];
    const faults = version ? layoutFaults(entries, version) : ['it is neither 2.1 nor 3.0'];
    if (faults.length) throw new Error(`Invalid BCF in archive ${number}: ${faults.join('; ')}`);
    for (const [path, contents] of entries) {
      const schema = SCHEMA_OF.find(([pattern]) => pattern.test(path))?.[1];
      if (!schema) continue;
      const key = `${version} ${schema}`;
      if (!batches.has(key)) batches.set(key, []);
      batches.get(key).push({ fileName: `${number}-${path.replaceAll('/', '-')}`, contents });
    }
  }
  // A long list of names overflows the validator's stack.
  const MOST = 200;
  for (const [key, files] of batches) {
    const [version, schema] = key.split(' ');
    for (let at = 0; at < files.length; at += MOST) await validate(version, schema, files.slice(at, at + MOST));
  }
}
