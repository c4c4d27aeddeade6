/** Stands for web-ifc in the command. Importing that would have Node parse its six megabytes three times, and not once. */
import { createRequire } from 'node:module';
import type * as WebIfc from 'web-ifc';

const webIfc = createRequire(import.meta.url)('web-ifc') as typeof WebIfc;

export const { GEOM_TRIANGLES, IFC2X3, IFC4, IFC4X3, IfcAPI, IfcLineObject, LogLevel } = webIfc;
export const FromRawLineData: unknown = webIfc.FromRawLineData;
