import { expect, test } from 'vitest';
import { findMisplacements } from '../../src/core/features/checks/misplacement/misplacements';
import { alignmentOf } from '../../src/core/model/federation/alignment';
import { federate } from '../../src/core/model/federation/federation';
import { Site } from '../../src/core/model/federation/site';
import { generateSample } from '../../src/sample/generate-sample';
import { federationOfFiles } from '../support/models';

const sample = await federationOfFiles(generateSample({ elements: 1500 }).slice(0, 2));

function misplacementsAfter(shift) {
  const [first, second] = sample.members;
  const federation = federate([first, { ...second, alignment: { ...alignmentOf(second), shift } }]);
  return findMisplacements(federation, new Site(federation), 'metric');
}

test('a model in its place is left alone', () => expect(misplacementsAfter([0, 0, 0])).toEqual([]));

test.each([
  [1.25, -0.4],
  [0, 0.3],
  [-800, 2500],
])('a model that is off by %f, %f gets the shift that puts it back', (x, y) => {
  expect(misplacementsAfter([x, y, 0])).toMatchObject([
    { modelId: 1, shift: [-x, -y].map((metres) => expect.closeTo(metres, 3)) },
  ]);
});
