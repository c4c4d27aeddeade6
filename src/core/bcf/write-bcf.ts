import { element, textElement, writeXml, type XmlElement } from '../xml';
import { writeZip, type ZipContents } from '../zip';
import type { Topic, Viewpoint } from './topic';
import { isIfcGuid, viewpointElement } from './write-viewpoint';

/** BCF 2.1 wants these names for a topic's first viewpoint. */
const fileNamesOf = ({ guid }: Viewpoint, index: number) =>
  index === 0 ? { view: 'viewpoint.bcfv', picture: 'snapshot.png' } : { view: `${guid}.bcfv`, picture: `${guid}.png` };

function markupElement(topic: Topic, index: number): XmlElement {
  const files = topic.files.map(({ name, projectGuid }) =>
    element(
      'File',
      { IfcProject: isIfcGuid(projectGuid) ? projectGuid : undefined, isExternal: true },
      textElement('Filename', name),
    ),
  );
  return element(
    'Markup',
    {},
    files.length > 0 && element('Header', {}, files),
    element(
      'Topic',
      { Guid: topic.guid, TopicType: topic.type, TopicStatus: topic.status },
      element('Title', {}, topic.title),
      textElement('Index', index + 1),
      element('CreationDate', {}, topic.created),
      element('CreationAuthor', {}, topic.author),
      textElement('Description', topic.description),
    ),
    topic.viewpoints.map((viewpoint, i) => {
      const { view, picture } = fileNamesOf(viewpoint, i);
      return element(
        'Viewpoints',
        { Guid: viewpoint.guid },
        textElement('Viewpoint', view),
        textElement('Snapshot', picture),
      );
    }),
  );
}

/** A BCF 2.1 archive. */
export function writeBcf(topics: Topic[]): Promise<Uint8Array> {
  const zip: ZipContents = new Map();
  zip.set('bcf.version', writeXml(element('Version', { VersionId: '2.1' }, textElement('DetailedVersion', '2.1'))));
  topics.forEach((topic, index) => {
    zip.set(`${topic.guid}/markup.bcf`, writeXml(markupElement(topic, index)));
    topic.viewpoints.forEach((viewpoint, i) => {
      const { view, picture } = fileNamesOf(viewpoint, i);
      zip.set(`${topic.guid}/${view}`, writeXml(viewpointElement(viewpoint)));
      zip.set(`${topic.guid}/${picture}`, viewpoint.snapshot);
    });
  });
  return writeZip(zip, { withFolders: true });
}
