import { describe, expect, test } from 'vitest';
import { is } from '../../src/core/query/query';
import { parseFile } from '../support/models';
import { afterRun, clashWith, deciding, projectOf, replaceModel, resultOf, statusWith } from '../support/projects';
import { boxed, DUCT, ifcFile, nextServices, services, stub, walls } from '../support/site';

const first = afterRun(await projectOf(walls(), services()));
const idsOf = (project) => resultOf(project).clashes.map(({ id }) => id);
const delivering = async (project, file, changes) => afterRun(replaceModel(project, 1, await parseFile(file)), changes);
const servicesWith = (...elements) => ifcFile('Services.ifc', elements, { ids: 'services' });

test('a clash is new, then active, then resolved, and new if it comes back', async () => {
  const second = afterRun(first);
  const third = await delivering(deciding(second, 'Drain', { status: 'approved' }), nextServices());
  const fourth = await delivering(third, services());
  const history = [first, second, third, fourth];
  expect(history.map((project) => statusWith(project, 'Drain'))).toEqual(['new', 'active', 'resolved', 'new']);
  expect(new Set(history.map((project) => clashWith(project, 'Drain').id)).size).toBe(1);
  expect(clashWith(fourth, 'Drain').remark).toBe('It was resolved, and is back.');
  expect(resultOf(third).runs.map(({ counts }) => counts)).toEqual([
    { new: 5 },
    { active: 5 },
    { active: 4, new: 1, resolved: 1 },
  ]);
});

test('ids do not depend on the order of the models', async () => {
  expect(idsOf(afterRun(await projectOf(services(), walls())))).toEqual(idsOf(first));
});

test('decisions survive a run, and an empty field clears only itself', () => {
  const decision = { status: 'reviewed', assignee: 'Ann', priority: 'High', note: 'Ask', group: 'Core' };
  const again = afterRun(deciding(first, 'Vent', decision));
  const { id } = clashWith(again, 'Vent');
  expect([...again.decisions]).toEqual([[id, decision]]);
  expect(deciding(again, 'Vent', { note: '' }).decisions.get(id)).toEqual({ ...decision, note: undefined });
});

test('a clash that is marked as resolved but is still there comes back', () => {
  const again = afterRun(deciding(first, 'Vent', { status: 'resolved' }));
  expect(statusWith(again, 'Vent')).toBe('active');
  expect(clashWith(again, 'Vent').remark).toContain('still there');
});

describe('an approval at 30 mm', () => {
  const approved = deciding(first, 'Drain', { status: 'approved', assignee: 'Ann' });
  const at = (project, depth) => delivering(project, servicesWith(stub('Drain', 2000, depth)));

  test.each([15, 30, 35])('holds at %i mm', async (depth) => {
    expect(statusWith(await at(approved, depth), 'Drain')).toBe('approved');
  });

  test('lapses when the clash creeps deeper week by week, and keeps its assignee', async () => {
    const later = await at(await at(approved, 35), 40);
    expect(statusWith(later, 'Drain')).toBe('active');
    expect(clashWith(later, 'Drain').remark).toBe('It was approved at 30 mm, and is deeper now.');
    expect([...later.decisions.values()]).toEqual([{ assignee: 'Ann' }]);
  });
});

test('an approved gap lapses when it closes', async () => {
  const gap = { type: 'clearance', gapMm: 50 };
  const wide = await delivering(first, servicesWith(stub('Near', 0, -40)), gap);
  const narrow = await delivering(
    deciding(wide, 'Near', { status: 'approved' }),
    servicesWith(stub('Near', 0, -5)),
    gap,
  );
  expect(statusWith(narrow, 'Near')).toBe('active');
});

describe('not retested', () => {
  const approved = deciding(first, 'Vent', { status: 'approved' });

  test.each([
    ['its model is absent', (project) => afterRun({ ...project, models: project.models.slice(0, 1) })],
    ['a side leaves it out', (project) => afterRun(project, { a: is('class', 'IfcDuctSegment') })],
    ['the tolerance is wider', (project) => afterRun(project, { toleranceMm: 25 })],
    ['only duplicates are sought', (project) => afterRun(project, { type: 'duplicates' })],
  ])('when %s, and approved again once it is', (_, run) => {
    const skipped = run(approved);
    expect(statusWith(skipped, 'Vent')).toBe('not-retested');
    expect(statusWith(afterRun({ ...skipped, models: first.models }), 'Vent')).toBe('approved');
  });

  test('when a wider tolerance hides a crossing, but resolved when a shallow crossing is mended', async () => {
    expect(statusWith(afterRun(first, { toleranceMm: 1000 }), 'Supply')).toBe('not-retested');
    const board = ifcFile('Board.ifc', [boxed('IfcWall', 'Board', [0, 0, 0], [12, 4000, 3000])]);
    const cable = boxed('IfcPipeSegment', 'Thin', [-500, 500, 500], [500, 516, 516]);
    const crossed = afterRun(await projectOf(board, servicesWith(cable)));
    expect(clashWith(crossed, 'Thin')).toMatchObject({ kind: 'through', severity: expect.closeTo(8, 0) });
    expect(statusWith(await delivering(crossed, servicesWith(DUCT)), 'Thin')).toBe('resolved');
  });

  test('is not for a mended overlap that a clearance test would have seen', async () => {
    const changes = { type: 'clearance', toleranceMm: 25 };
    expect(statusWith(afterRun(first, changes), 'Vent')).toBe('active');
    expect(statusWith(await delivering(first, servicesWith(DUCT), changes), 'Vent')).toBe('resolved');
  });
});
