/** The clashes of a Navisworks report, with what people decided about them. */
import type { XmlNode } from '../../base/files/xml-reader';
import { isGlobalId } from '../../base/guid';
import type { Vec3 } from '../../geometry/vector';

export interface Result {
  /** "Test: Clash12". */
  label: string;
  /** In Navisworks' own English word. */
  status: string;
  group: string;
  assignee: string;
  comments: string[];
  /** Metres. */
  point?: Vec3;
  /** For each element: Revit's number and the GlobalId, as far as they are given. */
  elements: string[][];
}

/** The name of the id is in the user's language. */
const ELEMENT_ID =
  /^(elemento?\W*id|id\W+(de\W+)?(l\W)?[eé]l[eé]mento?|id|объект id|id объекта|元素 ?id|要素 ?id)(?!\p{L})/iu;

const idsOf = (object: XmlNode): string[] =>
  [...object.all('objectattribute'), ...object.all('smarttags', 'smarttag')].flatMap((attribute) => {
    const [name, value] = [attribute.textOf('name'), attribute.textOf('value')];
    return (ELEMENT_ID.test(name) && /^\d+$/.test(value)) || (/guid|globalid/i.test(name) && isGlobalId(value))
      ? value
      : [];
  });

const commentsOf = (node: XmlNode): string[] =>
  node.all('comments', 'comment').flatMap((comment) => {
    const { year, month = '1', day = '1' } = comment.first('createddate', 'date')?.attributes ?? {};
    const by = [comment.textOf('user'), year && `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`]
      .filter(Boolean)
      .join(', ');
    return comment.textOf('body') ? `${by && `${by}: `}${comment.textOf('body')}` : [];
  });

/** A group's comments and assignee hold for all that is in it. A group that lists no clashes stands for one itself. */
export function readResults(test: XmlNode, metres = 1): Result[] {
  const within = (node: XmlNode) =>
    [...node.children, ...node.all('clashresults').flatMap(({ children }) => children)].filter(
      ({ name }) => name === 'clashresult' || name === 'clashgroup',
    );
  function read(node: XmlNode, outer: Pick<Result, 'status' | 'group' | 'assignee' | 'comments'>): Result[] {
    const name = node.attributes.name?.trim() ?? '';
    const own = {
      status: node.attributes.status?.trim().toLowerCase() || outer.status,
      group: node.name === 'clashgroup' ? name : node.textOf('parentgroup') || outer.group,
      assignee: node.textOf('assignedto') || outer.assignee,
      comments: [...outer.comments, ...commentsOf(node)],
    };
    if (within(node).length) return within(node).flatMap((inner) => read(inner, own));
    const { x, y, z } = node.first('clashpoint', 'pos3f')?.attributes ?? {};
    const point: Vec3 = [metres * Number(x), metres * Number(y), metres * Number(z)];
    const elements = node.all('clashobjects', 'clashobject').map(idsOf);
    return [
      {
        ...own,
        label: `${test.attributes.name ?? 'Test'}: ${name}`,
        elements,
        ...(point.every(Number.isFinite) && { point }),
      },
    ];
  }
  return within(test).flatMap((node) => read(node, { status: 'new', group: '', assignee: '', comments: [] }));
}
