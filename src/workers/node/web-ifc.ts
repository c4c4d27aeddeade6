/** Stands for web-ifc in the command. Importing that would have Node parse its six megabytes three times, and not once. */
import { createRequire } from 'node:module';
import type * as WebIfc from 'web-ifc';

export const { FromRawLineData, GEOM_TRIANGLES, IFC2X3, IFC4, IFC4X3, IfcAPI, IfcLineObject, LogLevel } = createRequire(
  import.meta.url,
)('web-ifc') as typeof WebIfc;
