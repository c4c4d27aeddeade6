import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { classOf } from '../../src/core/model/element';
import { measureElement } from '../../src/core/model/measure';
import { corpusFiles, ON_CORPUS } from '../support/corpus';
import { near } from '../support/expect';
import { parsePath } from '../support/models';

test('every IFC file opens, with finite shapes and every wall of its text', ON_CORPUS, async () => {
  const paths = corpusFiles('ifc', undefined, true);
  expect(paths.length).toBeGreaterThan(90);
  for (const path of paths) {
    const model = await parsePath(path);
    expect(model.bounds.every(Number.isFinite), path).toBe(true);
    expect(model.shapes.meshes.positions.every(Number.isFinite), path).toBe(true);
    if (path.endsWith('zip')) continue;
    const written = readFileSync(path, 'latin1').match(/=\s*IFCWALL(STANDARDCASE)?\s*\(/gi) ?? [];
    const read = model.elements.guid.filter((_, row) => /^IfcWall(StandardCase)?$/.test(classOf(model, row).name));
    expect(read.length, path).toBe(written.length);
  }
});

test('a curved wall with windows in it is meshed', ON_CORPUS, async () => {
  const model = await parsePath(corpusFiles('ifc/single-bimserver', /curved_wall/)[0]);
  expect([...model.doubts]).toEqual([]);
  expect(measureElement(model.shapes, model.elements.stepId.indexOf(9171)).volume).toBeGreaterThan(1);
});

test('the same walls in centimetres and millimetres are in the same place', ON_CORPUS, async () => {
  const [cm, mm] = await Promise.all(corpusFiles('ifc/xbim-federation-units', /^P1/).map(parsePath));
  expect([cm.source.lengthUnit, mm.source.lengthUnit]).toEqual(['cm', 'mm']);
  expect(cm.bounds).toEqual(near(mm.bounds));
});

test('two walls that share a shape each have their own openings', ON_CORPUS, async () => {
  const model = await parsePath(corpusFiles('ifc/single-web-ifc', /^IfcOpenHouse/)[0]);
  const [first, second] = [268, 281].map(
    (id) => measureElement(model.shapes, model.elements.stepId.indexOf(id)).volume,
  );
  expect(Math.abs(first - second)).toBeGreaterThan(0.1);
});
