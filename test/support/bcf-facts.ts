/** All that an archive's XML says, in a form that is the same for every version. It shares no code with Plenum. */
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { SaxesParser } from 'saxes';
import { entriesOf } from './bcf';

/** Every attribute and text as [path, value]. */
function leavesOf(bytes) {
  const [leaves, open] = [[], []];
  const parser = new SaxesParser();
  const path = () => open.map(({ name }) => name).join('/');
  parser.on('opentag', ({ name, attributes }) => {
    open.push({ name: name.replace(/.*:/, ''), text: '', attributes });
    for (const [key, value] of Object.entries(attributes))
      if (!/:|^xmlns$/.test(key)) leaves.push([`${path()}@${key}`, value, open.slice()]);
  });
  for (const event of ['text', 'cdata']) parser.on(event, (text) => open.length && (open.at(-1).text += text));
  parser.on('closetag', () => {
    leaves.push([path(), open.at(-1).text, open.slice()]);
    open.pop();
  });
  parser.write(new TextDecoder().decode(bytes)).close();
  return leaves.filter(([, value]) => value.trim() !== '');
}

const SAME_PATHS = [
  [/^(Markup\/(Topic\/)?|VisualizationInfo\/|Project\w+\/)/, ''],
  [/^Header\/(Files\/)?/, ''],
  [/^Comments\//, ''],
  [/^Viewpoints(\/ViewPoint)?(?=[/@])/, 'View'],
  [/^Bitmaps?\/Bitmap$/, 'Bitmap/Format'],
  [/^(Label|ReferenceLink|RelatedTopic|DocumentReference|Bitmap)s(\/\1(?=[/@]|$))?/, '$1'],
  [/(ReferencedDocument|DocumentGuid|Url)$/, 'Reference'],
  [/@IsExternal/, '@isExternal'],
  [/Visibility\/ViewSetupHints/, 'ViewSetupHints'],
  [/Color\/Components/, 'Color'],
];

function sameValue(path, value) {
  if (/Date$/.test(path)) return Date.parse(/(Z|[+-]\d\d:?\d\d)$/.test(value) ? value : `${value}Z`);
  if (/(\/[XYZ]|Height|Scale|View|Ratio|Index)$/.test(path)) return Number(Number(value).toPrecision(12));
  if (path.endsWith('@IfcGuid')) return value.slice(0, 22);
  return /(@Guid|Format|Visible|Visibility|External)$/.test(path) ? value.toLowerCase() : value;
}

/** Lines of "topic path = value". A file that is referred to is given by the hash of its contents. */
export async function factsOf(bytes) {
  const entries = new Map([...(await entriesOf(bytes))].map(([path, own]) => [path.toLowerCase(), own]));
  const facts = [];
  const fileAt = (folder, name) =>
    [posix.join(folder, name), posix.join('.', name), `documents/${name}`]
      .map((path) => entries.get(path.toLowerCase()))
      .find(Boolean);

  function collect(owner, folder, xml) {
    for (const [written, text, open] of leavesOf(xml)) {
      const path = SAME_PATHS.reduce((one, [from, to]) => one.replace(from, to), written);
      const value = text.trim();
      const file = /(Reference|Snapshot|View\/Viewpoint)$/.test(path) && fileAt(folder, value);
      // So that a value which moves to another comment, viewpoint or colour does not pass.
      const within = open.slice(1, -1).findLast(({ name }) => /^(Comment|Viewpoints|ViewPoint|Color)$/.test(name));
      const key = (within?.attributes.Guid ?? within?.attributes.Color ?? '').toLowerCase();
      if (path === 'View/Viewpoint') {
        if (file) collect(`${owner}/${key}`, folder, file);
      } else if (file || path !== 'View/Snapshot') {
        const said = file ? createHash('sha1').update(file).digest('hex') : sameValue(path, value);
        facts.push({ owner: owner + (key && `/${key}`), path, value: said });
      }
    }
  }

  for (const [path, xml] of entries) {
    const folder = posix.dirname(path);
    if (path.endsWith('/markup.bcf')) {
      const topic = /<Topic [^>]*Guid="([^"]*)/.exec(xml)[1].toLowerCase();
      collect(topic, folder, xml);
      if (entries.has('bcf.version')) continue;
      collect(`${topic}/*`, folder, entries.get(`${folder}/viewpoint.bcfv`));
      const picture = entries.get(`${folder}/snapshot.png`);
      facts.push({
        owner: `${topic}/*`,
        path: 'View/Snapshot',
        value: createHash('sha1').update(picture).digest('hex'),
      });
    } else if (path === 'project.bcfp' || path === 'documents.xml') {
      collect('', folder, xml);
    } else if (/^extensions\.x(ml|sd)$/.test(path)) {
      for (const [where, value, open] of leavesOf(xml).filter(([one]) => /^Extensions\/|@value$/.test(one))) {
        const list = where.endsWith('@value') ? open.at(-3).attributes.name : open.at(-1).name;
        facts.push({ owner: '', path: `Allowed/${list.replace('UserIdType', 'User')}`, value: value.trim() });
      }
    }
  }
  return facts;
}
