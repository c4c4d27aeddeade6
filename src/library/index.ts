/** The package's public face: one function for each command. See docs/library.md. */
export { mergeBcf, type MergeOptions } from './bcf';
export { checkModels, type CheckOptions } from './checks';
export { findClashes, type ClashOptions } from './clash';
export { findDeviations, type DeviationsOptions } from './deviations';
export { runFolder, type RunOptions } from './folder';
export { importFiles, type ImportOptions } from './import';
export { openModels, type Federation, type Models } from './models';
export { findOpenings, type OpeningsOptions } from './openings';
export { writeReport, type ReportOptions } from './reports';
export { cutSection, type SectionOptions } from './section';
export { serveApp, type ServeOptions } from './serve';
export {
  layOutHangers,
  makeCutList,
  measureFinishes,
  placeElements,
  type ShapesOptions,
  type TakeOffOptions,
} from './take-off';
export { measureHeights, type HeightsOptions } from './heights';
export { listThings, type ThingsOptions } from './things';
export { mapViewshed, type ViewshedOptions } from './viewshed';
