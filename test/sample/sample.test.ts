import { expect, test } from 'vitest';
import { findStrays } from '../../src/core/model/federation/strays';
import { generateSampleWithClashes } from '../../src/sample/generate-sample';
import { clashesOf, federationOfFiles } from '../support/models';

test.each([1, 2])('revision %i has its planted clashes, and no others', async (revision) => {
  const { files, clashes: planted } = generateSampleWithClashes({ revision });
  const federation = await federationOfFiles(files);
  const trades = federation.members.map(({ trade }) => trade);
  expect(trades).toEqual(['Architecture', 'Structure', 'HVAC', 'Plumbing', 'Electrical']);
  expect(findStrays(federation).size).toBe(0);
  expect(federation.members.flatMap(({ model }) => [...model.unmeshed, ...model.warnings])).toEqual([]);

  const found = clashesOf(federation, { scope: 'all' }).map(({ elements }) => elements.map(({ guid }) => guid));
  const sorted = (pairs) => pairs.map((pair) => pair.sort().join()).sort();
  expect(planted.length).toBeGreaterThan(20);
  expect(sorted(found)).toEqual(sorted(planted.map(({ a, b }) => [a, b])));
});
