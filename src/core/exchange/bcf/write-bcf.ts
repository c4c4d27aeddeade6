import { getOrCreate } from '../../base/collections';
import { imageInfoOf } from '../../base/files/image';
import { lightened } from '../../base/files/light-png';
import { element, listElement, textElement, writeXml, type XmlContent, type XmlElement } from '../../base/files/xml';
import { writeZip, type ZipContents } from '../../base/files/zip';
import { guidFor, isGlobalId, isGuid } from '../../base/guid';
import { hashWords } from '../../base/hash';
import { safeFileName } from '../../base/text';
import type { Bcf, Comment, Document, ModelFile, Source, Topic } from '../topics/topic';
import { BRIEF_FILE, writeBrief } from './brief-file';
import { extensionsUsedBy, extensionsXml, extensionsXsd, joinExtensions } from './extensions';
import { standInPicture } from './stand-ins';
import { completed } from './write-values';
import { hasView, viewpointElement, type BcfVersion } from './write-viewpoint';

/** Names in the root that mean something to BCF, in lower case. */
const isReserved = (name: string): boolean =>
  isGuid(name) ||
  /^(bcf\.version|project\.bcfp|(extensions|documents)(\.x\w\w)?|markup\.bcf|viewpoint\.bcfv)$/.test(name);

class BcfWriter {
  readonly contents: ZipContents = new Map();
  /** BCF 3.0's list of documents, by GUID. */
  readonly documents = new Map<string, XmlElement>();
  /** The hashes of the files in the root, by name in lower case, since Windows tells no cases apart. */
  private readonly rootFiles = new Map<string, string>();
  /** The hashes of the documents, by GUID. */
  private readonly documentHashes = new Map<string, string>();
  private readonly is3: boolean;
  private readonly external: string;

  constructor(private readonly version: BcfVersion) {
    this.is3 = version === '3.0';
    this.external = this.is3 ? 'IsExternal' : 'isExternal';
  }

  addTopic(topic: Topic): void {
    const { is3 } = this;
    const wrapped = (plural: string, items: XmlContent[]) => (is3 ? listElement(plural, items) : items);
    const discussion = [
      wrapped(
        'Comments',
        topic.comments.map((comment) => this.commentElement(comment)),
      ),
      wrapped('Viewpoints', this.addViewpoints(topic)),
    ];
    const { snippet } = topic;
    const markup = element(
      'Markup',
      {},
      listElement('Header', [
        wrapped(
          'Files',
          topic.files.map((file) => this.fileElement(file)),
        ),
      ]),
      element(
        'Topic',
        {
          Guid: topic.guid,
          ServerAssignedId: (is3 && topic.serverId) || undefined,
          TopicType: topic.type,
          TopicStatus: topic.status,
        },
        wrapped(
          'ReferenceLinks',
          topic.links.map((link) => textElement('ReferenceLink', link)),
        ),
        textElement('Title', topic.title),
        textElement('Priority', topic.priority),
        textElement('Index', topic.number || topic.index),
        wrapped(
          'Labels',
          topic.labels.map((label) => textElement(is3 ? 'Label' : 'Labels', label)),
        ),
        textElement('CreationDate', topic.created),
        textElement('CreationAuthor', topic.author),
        textElement('ModifiedDate', topic.modified),
        textElement('ModifiedAuthor', topic.modifiedBy),
        textElement('DueDate', topic.dueDate),
        textElement('AssignedTo', topic.assignee),
        textElement('Stage', topic.stage),
        textElement('Description', topic.description),
        snippet &&
          element(
            'BimSnippet',
            { SnippetType: snippet.type, [this.external]: 'url' in snippet.source },
            element('Reference', {}, this.referenceTo(snippet.source).trim() || 'Unknown'),
            element('ReferenceSchema', {}, snippet.schema.trim() || (is3 && 'Unknown')),
          ),
        wrapped(
          'DocumentReferences',
          topic.documents.map((document) => this.documentElement(document)),
        ),
        wrapped(
          'RelatedTopics',
          topic.relatedTopics.map((Guid) => element('RelatedTopic', { Guid })),
        ),
        is3 && discussion,
      ),
      !is3 && discussion,
    );
    this.contents.set(`${topic.guid}/markup.bcf`, writeXml(markup));
    if (topic.brief) this.contents.set(`${topic.guid}/${BRIEF_FILE}`, writeBrief(topic.brief));
  }

  /** Files go in the root, once however many topics name them, or in a folder of their own if the name is taken. */
  private referenceTo(source: Source): string {
    if ('url' in source) return source.url;
    const [name, hash] = [safeFileName(source.name), hashWords(source.bytes)];
    const key = name.toLowerCase();
    const isFree = !isReserved(key) && getOrCreate(this.rootFiles, key, () => hash) === hash;
    const path = isFree ? name : `${hash}/${name.replace(/^(markup\.bcf|viewpoint\.bcfv|bcf\.version)$/i, '$&.xml')}`;
    this.contents.set(path, source.bytes);
    return `../${path}`;
  }

  private fileElement({ name, date, projectGuid, spatialGuid, source }: ModelFile): XmlElement {
    const valid = (guid: string) => (isGlobalId(guid) ? guid : undefined);
    return element(
      'File',
      {
        IfcProject: valid(projectGuid),
        IfcSpatialStructureElement: valid(spatialGuid),
        [this.external]: !source || 'url' in source,
      },
      textElement('Filename', name),
      textElement('Date', date),
      textElement('Reference', source && this.referenceTo(source)),
    );
  }

  private documentElement({ guid: Guid, description: text, source, listed }: Document): XmlElement {
    const description = textElement('Description', text);
    if (!this.is3)
      return element(
        'DocumentReference',
        { Guid, isExternal: 'url' in source },
        textElement('ReferencedDocument', this.referenceTo(source)),
        description,
      );
    if ('url' in source) return element('DocumentReference', { Guid }, textElement('Url', source.url), description);
    const hash = source.name + hashWords(source.bytes);
    const key =
      listed && getOrCreate(this.documentHashes, listed.guid, () => hash) === hash ? listed.guid : guidFor(hash);
    this.contents.set(`documents/${key}`, source.bytes);
    this.documents.set(
      key,
      element(
        'Document',
        { Guid: key },
        textElement('Filename', source.name.trim() || key),
        textElement('Description', listed?.description),
      ),
    );
    return element('DocumentReference', { Guid }, textElement('DocumentGuid', key), description);
  }

  private commentElement(comment: Comment): XmlElement {
    return element(
      'Comment',
      { Guid: comment.guid },
      textElement('Date', comment.date),
      textElement('Author', comment.author),
      this.is3 ? textElement('Comment', comment.text) : element('Comment', {}, comment.text),
      comment.viewpoint !== '' && element('Viewpoint', { Guid: comment.viewpoint }),
      textElement('ModifiedDate', comment.modified),
      textElement('ModifiedAuthor', comment.modifiedBy),
    );
  }

  /** The first view and the first picture have the names that BCF 2.1 and old tools look for. */
  private addViewpoints({ guid: folder, viewpoints }: Topic): XmlElement[] {
    const store = (preferred: string, own: string, content: string | Uint8Array) => {
      const name = this.contents.has(`${folder}/${preferred}`) ? own : preferred;
      this.contents.set(`${folder}/${name}`, content);
      return name;
    };
    const storeBitmap = (bytes: Uint8Array, extension: string) =>
      store(`${hashWords(bytes)}.${extension}`, `${hashWords(bytes)}.${extension}`, bytes);
    const listed = viewpoints.map((viewpoint) => {
      const { guid, index, own } = viewpoint;
      // Another tool's picture goes back as it came.
      const snapshot = own && viewpoint.snapshot ? lightened(viewpoint.snapshot) : viewpoint.snapshot;
      const format = (snapshot && imageInfoOf(snapshot)?.format) ?? 'png';
      const view =
        !this.is3 || hasView(viewpoint) || !snapshot
          ? store('viewpoint.bcfv', `${guid}.bcfv`, writeXml(viewpointElement(viewpoint, this.version, storeBitmap)))
          : undefined;
      const picture = store(`snapshot.${format}`, `${guid}.${format}`, snapshot ?? standInPicture());
      return element(
        this.is3 ? 'ViewPoint' : 'Viewpoints',
        { Guid: guid },
        textElement('Viewpoint', view),
        textElement('Snapshot', picture),
        textElement('Index', index),
      );
    });
    // Some tools refuse a topic whose folder has no snapshot.png.
    getOrCreate(this.contents, `${folder}/snapshot.png`, standInPicture);
    return listed;
  }
}

export function writeBcf(
  { project, extensions: declared, topics: given }: Bcf,
  version: BcfVersion,
): Promise<Uint8Array> {
  const writer = new BcfWriter(version);
  const put = (path: string, root: XmlElement) => writer.contents.set(path, writeXml(root));
  const topics = given.map(completed);
  const extensions = joinExtensions(declared, extensionsUsedBy(topics));
  const about =
    (project.id + project.name).trim() !== '' &&
    element('Project', { ProjectId: project.id.trim() || guidFor(project.name) }, textElement('Name', project.name));
  put(
    'bcf.version',
    element('Version', { VersionId: version }, version === '2.1' && textElement('DetailedVersion', version)),
  );
  if (version === '2.1') {
    put('project.bcfp', element('ProjectExtension', {}, about, textElement('ExtensionSchema', 'extensions.xsd')));
    put('extensions.xsd', extensionsXsd(extensions));
  } else {
    if (about) put('project.bcfp', element('ProjectInfo', {}, about));
    put('extensions.xml', extensionsXml(extensions));
  }
  for (const topic of topics) writer.addTopic(topic);
  if (writer.documents.size)
    put('documents.xml', element('DocumentInfo', {}, element('Documents', {}, [...writer.documents.values()])));
  return writeZip(writer.contents, { withFolders: true });
}
