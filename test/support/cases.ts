import { readFileSync } from 'node:fs';

/** One of the small files in test/cases, such as "standards/wall.ifc". */
export const caseFile = (path) => ({ name: path.replace(/.*\//, ''), content: readFileSync(`test/cases/${path}`) });

/** Each has its own map conversion. The wall's origin is 300 m west of the site's, and the duct's 200 m. */
export const GEO = Object.fromEntries(
  ['site', 'wall', 'duct'].map((one) => [one, caseFile(`standards/geo-${one}.ifc`)]),
);
