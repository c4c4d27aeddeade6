/** Navisworks' exchange XML: search sets, clash tests and reports. See docs/importing.md. */
import { fileError } from '../../base/errors';
import { readXml, type XmlNode } from '../../base/files/xml-reader';
import type { Omission } from '../../base/omissions';
import { unusedName } from '../../base/text';
import { unsupportedIn, type SelectionSet } from '../../query/query';
import { queryOfSearch } from './conditions';
import { readResults, type Result } from './results';

const METRES = new Map(
  Object.entries({
    m: 1,
    cm: 0.01,
    mm: 0.001,
    km: 1000,
    um: 1e-6,
    ft: 0.3048,
    in: 0.0254,
    yrd: 0.9144,
    mi: 1609.344,
    mils: 2.54e-5,
    uin: 2.54e-8,
  }),
);

export interface NavisworksFile {
  sets: SelectionSet[];
  /** As they are written, since their sets may be in another file. */
  tests: { node: XmlNode; metres: number | undefined }[];
  results: Result[];
  omissions: Omission[];
}

const descendants = (node: XmlNode, name: string): XmlNode[] =>
  node.children.flatMap((child) => (child.name === name ? [child] : descendants(child, name)));

export function readNavisworks(fileName: string, bytes: Uint8Array): NavisworksFile {
  const root = readXml(fileName, bytes);
  if (root.name !== 'exchange') {
    const what = root.name === 'Takeoff' ? 'a Navisworks take-off catalogue' : `XML of another kind (<${root.name}>)`;
    throw fileError(
      fileName,
      `this is ${what}. Plenum reads the XML of Navisworks' search sets, clash tests and reports.`,
    );
  }
  function metresIn(node: XmlNode): number | undefined {
    const units = (node.attributes.units || root.attributes.units)?.trim().toLowerCase();
    if (units && !METRES.has(units))
      throw fileError(fileName, `its unit of length, "${units.replace(/\s+/g, ' ')}", is not known.`);
    return METRES.get(units ?? '');
  }
  const file: NavisworksFile = { sets: [], tests: [], results: [], omissions: [] };
  const names = new Set<string>();

  function addSet(label: string, search: XmlNode | undefined, folder: string[], metres: number | undefined): void {
    const path = [...folder, label].join('/');
    const name = names.has(path) ? unusedName(path, [...names]) : path;
    const query = queryOfSearch(search, { metres, onNear: (why) => file.omissions.push({ what: name, why }) });
    if (name !== path)
      file.omissions.push({ what: name, why: 'Another set had its name, so it has a number. Tests use the first.' });
    for (const why of unsupportedIn(query))
      file.omissions.push({ what: name, why: `${why} The set is marked, and cannot be used until it is edited.` });
    names.add(name);
    file.sets.push({ name, ...(folder.length > 0 && { folder }), query });
  }
  function walk(node: XmlNode, folder: string[], metres: number | undefined): void {
    for (const child of node.children) {
      const label = child.attributes.name?.trim() || 'Unnamed';
      if (child.name === 'selectionset') addSet(label, child.first('findspec'), folder, metres);
      else if (child.name === 'viewfolder') walk(child, [...folder, label], metres);
    }
  }

  for (const holder of [root, ...root.all('batchtest')]) {
    const metres = metresIn(holder);
    for (const sets of holder.all('selectionsets')) walk(sets, [], metres);
    for (const search of holder.all('findspec'))
      addSet(fileName.replace(/^.*[\\/]|\.[^.]*$/gs, '') || 'Search', search, [], metres);
    for (const node of holder === root ? root.all('clashtests', 'clashtest') : descendants(holder, 'clashtest')) {
      file.tests.push({ node, metres });
      for (const result of readResults(node, metres)) file.results.push(result);
    }
  }
  if (file.sets.length + file.tests.length === 0)
    throw fileError(
      fileName,
      `this Navisworks file holds ${root.first('viewpoints') ? 'viewpoints, but ' : ''}no search sets, clash tests or results.`,
    );
  return file;
}
