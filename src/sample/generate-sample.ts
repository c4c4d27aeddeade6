/**
 * The sample project: an office in five IFC files. Its elements touch but never overlap, apart from the planted
 * clashes and the sockets in its walls, each of which is between two files. The same options give the same bytes.
 */
import { addFacades } from './office/architecture/facade';
import { addFurniture } from './office/architecture/furniture';
import { addInterior } from './office/architecture/interior';
import { addRoof } from './office/architecture/roof';
import { addSite } from './office/architecture/site';
import { addStairs } from './office/architecture/stairs';
import { planOffice } from './office/plan';
import { Project, type PlantedClash, type SampleFile } from './office/project';
import { addDrainage } from './office/services/drainage';
import { addElectrical } from './office/services/electrical';
import { addHvac } from './office/services/hvac';
import { addPlumbing } from './office/services/plumbing';
import { addStructure } from './office/structure';

export type { PlantedClash, SampleFile };

export interface SampleOptions {
  seed?: number;
  /** Revision 2 keeps the GlobalIds. It mends some clashes, brings new ones, and changes a few rooms. */
  revision?: 1 | 2;
  /** Roughly how many elements with a shape, over all files. The smallest office has two storeys. */
  elements?: number;
}

const BUILDERS = [
  addStructure,
  addFacades,
  addInterior,
  addFurniture,
  addStairs,
  addRoof,
  addSite,
  addHvac,
  addPlumbing,
  addDrainage,
  addElectrical,
];

/** The files, and every hard clash in them. */
export function generateSampleWithClashes({ seed = 1, revision = 1, elements = 3500 }: SampleOptions = {}): {
  files: SampleFile[];
  clashes: PlantedClash[];
} {
  if (!Number.isFinite(elements) || elements <= 0) throw new RangeError(`Cannot generate ${elements} elements`);
  const project = new Project(planOffice(seed, revision, elements));
  for (const build of BUILDERS) build(project);
  return { files: project.toFiles(), clashes: project.clashes };
}

export const generateSample = (options?: SampleOptions): SampleFile[] => generateSampleWithClashes(options).files;
