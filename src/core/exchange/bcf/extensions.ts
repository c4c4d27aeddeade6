/** The lists of allowed values: an XSD in BCF 2.1, and plain XML in 3.0. */
import { unique } from '../../base/collections';
import { element, textElement, type XmlElement } from '../../base/files/xml';
import type { XmlNode } from '../../base/files/xml-reader';
import { EXTENSION_NAMES, type Extensions, type Topic } from '../topics/topic';

type Name = keyof Extensions;

/** The simple type in 2.1; the list and its items in 3.0. */
const XML_NAMES: Record<Name, [type: string, list: string, item: string]> = {
  types: ['TopicType', 'TopicTypes', 'TopicType'],
  statuses: ['TopicStatus', 'TopicStatuses', 'TopicStatus'],
  priorities: ['Priority', 'Priorities', 'Priority'],
  labels: ['TopicLabel', 'TopicLabels', 'TopicLabel'],
  users: ['UserIdType', 'Users', 'User'],
  snippetTypes: ['SnippetType', 'SnippetTypes', 'SnippetType'],
  stages: ['Stage', 'Stages', 'Stage'],
};

const build = (valuesOf: (name: Name) => string[]): Extensions =>
  Object.fromEntries(
    EXTENSION_NAMES.map((name) => [name, unique(valuesOf(name).map((value) => value.trim())).filter(Boolean)]),
  ) as Extensions;

export const joinExtensions = (...all: Extensions[]): Extensions => build((name) => all.flatMap((one) => one[name]));

export function extensionsUsedBy(topics: readonly Topic[]): Extensions {
  const valuesOf: Record<Name, (topic: Topic) => string[]> = {
    types: ({ type }) => [type],
    statuses: ({ status }) => [status],
    priorities: ({ priority }) => [priority],
    labels: ({ labels }) => labels,
    users: (topic) => [
      topic.assignee,
      ...[topic, ...topic.comments].flatMap(({ author, modifiedBy }) => [author, modifiedBy]),
    ],
    snippetTypes: ({ snippet }) => [snippet?.type ?? ''],
    stages: ({ stage }) => [stage],
  };
  return build((name) => topics.flatMap(valuesOf[name]));
}

/** From either form. */
export const readExtensions = (root: XmlNode): Extensions =>
  build((name) => {
    const [type, list, item] = XML_NAMES[name];
    const types = [...root.all('redefine', 'simpleType'), ...root.all('simpleType')].filter(
      ({ attributes }) => attributes.name === type,
    );
    return [
      ...types.flatMap((one) => one.all('restriction', 'enumeration')).map(({ attributes }) => attributes.value ?? ''),
      ...root.all(list, item).map(({ text }) => text),
    ];
  });

const filled = (extensions: Extensions) => EXTENSION_NAMES.filter((name) => extensions[name].length > 0);

export const extensionsXml = (extensions: Extensions): XmlElement =>
  element(
    'Extensions',
    {},
    filled(extensions).map((name) =>
      element(
        XML_NAMES[name][1],
        {},
        extensions[name].map((value) => textElement(XML_NAMES[name][2], value)),
      ),
    ),
  );

/** markup.xsd has no SnippetType, and a schema that redefined it would not compile. */
export function extensionsXsd(extensions: Extensions): XmlElement {
  const typeOf = (name: Name, base = XML_NAMES[name][0]) =>
    element(
      'xs:simpleType',
      { name: XML_NAMES[name][0] },
      element(
        'xs:restriction',
        { base },
        extensions[name].map((value) => element('xs:enumeration', { value })),
      ),
    );
  const redefined = filled(extensions).filter((name) => name !== 'snippetTypes');
  return element(
    'xs:schema',
    { 'xmlns:xs': 'http://www.w3.org/2001/XMLSchema' },
    element(
      'xs:redefine',
      { schemaLocation: 'markup.xsd' },
      redefined.map((name) => typeOf(name)),
    ),
    extensions.snippetTypes.length > 0 && typeOf('snippetTypes', 'xs:string'),
  );
}
