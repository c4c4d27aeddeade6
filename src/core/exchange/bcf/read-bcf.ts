import { fileError } from '../../base/errors';
import { NO_EXTENSIONS, type Bcf, type Topic } from '../topics/topic';
import { Archive } from './archive';
import { readExtensions } from './extensions';
import { TopicReader, type Context } from './read-topic';
import { readGuid } from './read-values';

export interface ReadBcf extends Bcf {
  version: string;
  /** Each names a part that could not be read. All else is there. */
  warnings: string[];
}

/** BCF 1.0, 2.0, 2.1 or 3.0. */
export async function readBcf(
  name: string,
  bytes: Uint8Array,
  onProgress: (share: number) => void = () => {},
): Promise<ReadBcf> {
  const archive = await Archive.open(name, bytes);
  const folders = archive.foldersWith('markup.bcf');
  // Zipping a folder by hand puts everything one level down.
  const [versionFolder] = archive.foldersWith('bcf.version');
  const root = versionFolder ?? '';
  if (versionFolder === undefined && folders.length === 0)
    throw fileError(name, 'this zip archive is not BCF: it holds no topics. Export them as BCF again.');
  const part = (path: string) => archive.attempt('A part was left out', () => archive.xml(root, path));

  const version =
    versionFolder === undefined ? '1.0' : ((await part('bcf.version'))?.attributes.VersionId?.trim() ?? '2.1');
  if (!/^[123]\./.test(version))
    archive.warnings.push(`Its BCF version is "${version}". Whatever 3.0 also has was read.`);
  const project = await part('project.bcfp');
  const extensions =
    (await part('extensions.xml')) ??
    (await part(project?.textOf('ExtensionSchema') ?? '')) ??
    (await part('extensions.xsd'));
  const listed = (await part('documents.xml'))?.all('Documents', 'Document') ?? [];
  const documents = new Map(
    listed.map((node) => [
      node.attributes.Guid?.toLowerCase() ?? '',
      { name: node.textOf('Filename'), description: node.textOf('Description') },
    ]),
  );

  const context: Context = { archive, version, root, documents };
  const topics: Topic[] = [];
  for (const [index, folder] of folders.entries()) {
    onProgress(index / folders.length);
    const topic = await archive.attempt(`The topic in the folder ${folder} was left out`, () =>
      new TopicReader(context, folder).read(),
    );
    if (topic) topics.push(topic);
  }
  if (topics.length === 0 && folders.length > 0)
    throw fileError(name, `none of its topics could be read. ${archive.warnings.at(-1)}`);
  const known = new Set(folders.map((folder) => folder.toLowerCase()));
  for (const folder of archive.foldersWith('viewpoint.bcfv').filter((one) => !known.has(one.toLowerCase())))
    archive.warnings.push(`The topic in the folder ${folder} was left out: it has no markup.bcf.`);
  const used = new Set(topics.flatMap((topic) => topic.documents.map(({ listed }) => listed?.guid)));
  for (const [guid, document] of documents)
    if (!used.has(readGuid(guid, '')))
      archive.warnings.push(`The document ${document.name} was left out: no topic has it.`);
  const placeOf = ({ number, index }: Topic) => number || (index ?? NaN);
  return {
    version,
    project: {
      id: project?.first('Project')?.attributes.ProjectId?.trim() ?? '',
      name: project?.textOf('Project', 'Name') ?? '',
    },
    extensions: extensions ? readExtensions(extensions) : NO_EXTENSIONS,
    topics: topics.map(placeOf).includes(NaN) ? topics : topics.sort((p, q) => placeOf(p) - placeOf(q)),
    warnings: archive.warnings,
  };
}
