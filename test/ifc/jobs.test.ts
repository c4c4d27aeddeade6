import { expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { seededRandom } from '../../src/core/base/random';
import { withSurvey } from '../../src/core/building/survey/survey';
import { allResults, assembleModel, jobsOf } from '../../src/core/ifc/read/jobs';
import { joinGeometry } from '../../src/core/ifc/read/model-reader';
import { openReader } from '../../src/core/ifc/read/read-model';
import { unpackIfc } from '../../src/core/ifc/step/unpack';
import { generateSample } from '../../src/sample/generate-sample';
import { mesher, parse } from '../support/models';

test.each(generateSample({ elements: 1 }))('$name is the same, however its jobs are shared', async ({ name, text }) => {
  const file = { name, bytes: new TextEncoder().encode(text) };
  const [unpacked] = await unpackIfc(file);
  const readers = range(3).map(() => openReader(mesher, unpacked, file));
  const random = seededRandom(text.length);
  const results = allResults(jobsOf(readers[0].ids.length).map((job) => readers[Math.floor(3 * random())].run(job)));
  const { classes, elements } = results.outline;
  const shapes = readers.map((reader) => reader.shapesRead());
  for (const reader of readers) reader.close();
  const model = assembleModel(results, joinGeometry(shapes, classes, elements.classIndex));
  expect(withSurvey(model)).toEqual(await parse(text, name));
});
