import { readDate, UNKNOWN_DATE } from '../../base/dates';
import { fileError } from '../../base/errors';
import { imageInfoOf } from '../../base/files/image';
import { readXml, type XmlNode } from '../../base/files/xml-reader';
import { withoutFolder } from '../../base/text';
import {
  BLANK_TOPIC,
  BLANK_VIEWPOINT,
  type Comment,
  type Document,
  type ModelFile,
  type Source,
  type Topic,
  type Viewpoint,
} from '../topics/topic';
import type { Archive } from './archive';
import { BRIEF_FILE, readBrief } from './brief-file';
import { isExternal, readGuid, readInteger, readOldStatus, withDistinctGuids } from './read-values';
import { readView } from './read-viewpoint';
import { isStandInPicture } from './stand-ins';

export interface Context {
  archive: Archive;
  version: string;
  /** The folder that holds the topics' folders. */
  root: string;
  /** BCF 3.0's documents, by GUID. */
  documents: Map<string, { name: string; description: string }>;
}

const textsOf = (nodes: XmlNode[]): string[] => nodes.map(({ text }) => text.trim()).filter(Boolean);

/** Reads one topic's folder. 3.0 wraps each list in a plural, so most lists are looked for in two places. */
export class TopicReader {
  private title = '';

  constructor(
    private readonly context: Context,
    private readonly folder: string,
  ) {}

  async read(): Promise<Topic> {
    const markup = await this.context.archive.xml(this.folder, 'markup.bcf');
    const node = markup?.first('Topic');
    if (!markup || !node) throw fileError(`${this.folder}/markup.bcf`, 'it holds no topic.');
    this.title = node.textOf('Title') || 'Untitled';
    const guid = readGuid(node.attributes.Guid || withoutFolder(this.folder), this.title);
    const comments = withDistinctGuids(
      [...markup.all('Comment'), ...node.all('Comments', 'Comment')].map((comment) => this.readComment(comment, guid)),
    );
    const index = readInteger(node.textOf('Index'));
    const byDate = comments.toSorted((p, q) => Date.parse(p.date) - Date.parse(q.date));
    const latest = (field: 'status' | 'verbalStatus') => byDate.findLast((comment) => comment[field])?.[field] ?? '';
    const [stated, fromComments] = [
      node.attributes.TopicStatus?.trim(),
      readOldStatus(latest('status'), latest('verbalStatus')),
    ];
    const snippet = node.first('BimSnippet');
    const snippetSource = snippet && (await this.readSource(snippet.textOf('Reference'), isExternal(snippet, false)));
    const brief = await this.context.archive.attempt(`Topic "${this.title}" lost its details`, async () => {
      const bytes = await this.context.archive.bytes(this.folder, BRIEF_FILE);
      return bytes && readBrief(bytes);
    });
    return {
      ...BLANK_TOPIC,
      ...(brief && { brief }),
      guid,
      number: Math.max(0, index ?? 0),
      ...(index !== undefined && index < 1 && { index }),
      serverId: node.attributes.ServerAssignedId?.trim() ?? '',
      title: this.title,
      description: node.textOf('Description'),
      type: node.attributes.TopicType?.trim() || fromComments.type,
      status: stated || fromComments.status,
      verbalStatus: stated ? latest('verbalStatus') : fromComments.verbalStatus,
      priority: node.textOf('Priority'),
      assignee: node.textOf('AssignedTo'),
      stage: node.textOf('Stage'),
      labels: textsOf([...node.all('Labels'), ...node.all('Labels', 'Label')]),
      dueDate: this.dateIn(node, 'DueDate'),
      author: node.textOf('CreationAuthor') || (byDate.at(0)?.author ?? ''),
      created: this.dateIn(node, 'CreationDate') || (byDate.at(0)?.date ?? UNKNOWN_DATE),
      modifiedBy: node.textOf('ModifiedAuthor'),
      modified: this.dateIn(node, 'ModifiedDate'),
      files: await Promise.all(
        [...markup.all('Header', 'File'), ...markup.all('Header', 'Files', 'File')].map((file) => this.readFile(file)),
      ),
      comments,
      viewpoints: await this.readViewpoints(
        [...markup.all('Viewpoints'), ...node.all('Viewpoints', 'ViewPoint')],
        guid,
      ),
      links: textsOf([...node.all('ReferenceLink'), ...node.all('ReferenceLinks', 'ReferenceLink')]),
      documents: await this.readDocuments(node, guid),
      ...(snippetSource && {
        snippet: {
          type: snippet.attributes.SnippetType?.trim() ?? '',
          schema: snippet.textOf('ReferenceSchema'),
          source: snippetSource,
        },
      }),
      relatedTopics: [
        ...node.all('RelatedTopic'),
        ...node.all('RelatedTopics'),
        ...node.all('RelatedTopics', 'RelatedTopic'),
      ].flatMap(({ attributes }) => (attributes.Guid ? [readGuid(attributes.Guid, '')] : [])),
    };
  }

  private warn(problem: string): void {
    this.context.archive.warnings.push(`Topic "${this.title}": ${problem}`);
  }

  private dateIn(node: XmlNode, name: string): string {
    const [text, date] = [node.textOf(name), readDate(node.textOf(name))];
    if (text && !date) this.warn(`its ${name} "${text}" is not a date, and was left out.`);
    return date;
  }

  private readComment(node: XmlNode, topicGuid: string): Comment {
    const [author, text] = [node.textOf('Author'), node.textOf('Comment')];
    const viewpoint = node.first('Viewpoint')?.attributes.Guid;
    return {
      guid: readGuid(node.attributes.Guid, [topicGuid, author, node.textOf('Date'), text].join('\n')),
      author,
      date: this.dateIn(node, 'Date') || UNKNOWN_DATE,
      text,
      viewpoint: viewpoint ? readGuid(viewpoint, '') : '',
      modifiedBy: node.textOf('ModifiedAuthor'),
      modified: this.dateIn(node, 'ModifiedDate'),
      status: node.textOf('Status'),
      verbalStatus: node.textOf('VerbalStatus'),
    };
  }

  /** Tools disagree on whether a path starts at the topic's folder or at the root. */
  private async findBytes(reference: string): Promise<Uint8Array | undefined> {
    const { archive, root } = this.context;
    return archive.attempt(
      `Topic "${this.title}"`,
      async () => (await archive.bytes(this.folder, reference)) ?? archive.bytes(root, reference),
    );
  }

  /** A file that should be in the archive but is not stays as its address. */
  private async readSource(reference: string, external: boolean, isExpected = true): Promise<Source | undefined> {
    if (!reference) return undefined;
    const bytes = external ? undefined : await this.findBytes(reference);
    if (bytes) return { name: withoutFolder(reference), bytes };
    if (isExpected && !external && !reference.includes('://'))
      this.warn(`its file ${reference} is not in the archive.`);
    return { url: reference };
  }

  /** Models are often marked as internal though they are not sent along. */
  private async readFile(node: XmlNode): Promise<ModelFile> {
    const source = await this.readSource(node.textOf('Reference'), isExternal(node, true), false);
    const { IfcProject: projectGuid = '', IfcSpatialStructureElement: spatialGuid = '' } = node.attributes;
    return {
      name: node.textOf('Filename'),
      date: this.dateIn(node, 'Date'),
      projectGuid,
      spatialGuid,
      ...(source && { source }),
    };
  }

  private async readDocuments(topic: XmlNode, topicGuid: string): Promise<Document[]> {
    const documents: Document[] = [];
    for (const node of [
      ...topic.all('DocumentReference'),
      ...topic.all('DocumentReferences').filter((one) => !one.first('DocumentReference')),
      ...topic.all('DocumentReferences', 'DocumentReference'),
    ]) {
      const key = node.textOf('DocumentGuid');
      const listed = key ? this.context.documents.get(key.toLowerCase()) : undefined;
      const bytes = key ? await this.findBytes(`/${this.context.root}/documents/${key}`) : undefined;
      const address = node.textOf('ReferencedDocument') || node.textOf('Url');
      const source = bytes
        ? { name: listed?.name || key, bytes }
        : await this.readSource(address, isExternal(node, node.first('Url') !== undefined));
      if (key && !bytes) this.warn(`its document ${listed?.name ?? key} is not in the archive.`);
      const description = node.textOf('Description') || (listed?.description ?? '');
      if (!source && !description) continue;
      documents.push({
        guid: readGuid(node.attributes.Guid, `${topicGuid} ${key}${address}`),
        description,
        source: source ?? { url: '' },
        ...(bytes && { listed: { guid: readGuid(key, ''), description: listed?.description ?? '' } }),
      });
    }
    return withDistinctGuids(documents);
  }

  private async readImage(reference: string, isExpected = true): Promise<Uint8Array | undefined> {
    const bytes = await this.findBytes(reference);
    if (bytes && imageInfoOf(bytes)) return bytes;
    if (bytes || isExpected)
      this.warn(`its picture ${reference} is ${bytes ? 'neither a PNG nor a JPEG' : 'not in the archive'}.`);
    return undefined;
  }

  /** BCF 1.0 lists none: its one viewpoint is in files with fixed names. */
  private async readViewpoints(listed: XmlNode[], topicGuid: string): Promise<Viewpoint[]> {
    const { archive, version } = this.context;
    const viewpoints: Viewpoint[] = [];
    for (const node of listed.length ? listed : [undefined]) {
      const [viewName, pictureName] = node
        ? [node.textOf('Viewpoint'), node.textOf('Snapshot')]
        : ['viewpoint.bcfv', 'snapshot.png'];
      const bytes = viewName ? await this.findBytes(viewName) : undefined;
      const root = bytes?.length
        ? await archive.attempt(`Topic "${this.title}" lost a view`, () => Promise.resolve(readXml(viewName, bytes)))
        : undefined;
      if (node && viewName && !bytes) this.warn(`its view ${viewName} is not in the archive.`);
      const picture = pictureName ? await this.readImage(pictureName, node !== undefined) : undefined;
      const snapshot = picture && !isStandInPicture(picture) ? picture : undefined;
      const index = readInteger(node?.textOf('Index') ?? '');
      if (!node && !root && !snapshot) continue;
      viewpoints.push({
        ...BLANK_VIEWPOINT,
        guid: readGuid(node?.attributes.Guid ?? root?.attributes.Guid, `${topicGuid} ${viewName} ${pictureName}`),
        ...(index !== undefined && { index }),
        ...(root &&
          (await readView(
            root,
            version,
            (reference) => this.readImage(reference),
            (problem) => this.warn(problem),
          ))),
        ...(snapshot && { snapshot }),
        ...(version === '1.0' && { isAngleAcross: true }),
      });
    }
    return withDistinctGuids(viewpoints);
  }
}
