import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readBcf } from '../../src/core/exchange/bcf/read-bcf';
import { jsonOf, plenum, put, written } from '../support/command';
import { CORPUS, ON_CORPUS } from '../support/corpus';
import { blocks, planks, SLAB, WALL } from '../support/deviations';
import { ifcFile } from '../support/site';

const DESIGN = put(ifcFile('Design.ifc', [SLAB, WALL]));
const PLANKS = put(
  ifcFile(
    'Planks.ifc',
    planks(() => ({ to: 6902 })),
  ),
);

test('the JSON and the topics say what departs, and --delivered leaves out the rest of the design', async () => {
  const { deviations } = await jsonOf('deviations', DESIGN, '--against', PLANKS, '--bcf', 'out.bcf', '--json', '-');
  expect(deviations).toMatchObject([
    {
      kind: 'smaller',
      sizeMm: 98,
      design: [{ model: 'Design.ifc', name: 'Floor', class: 'IfcSlab' }],
      point: [3, 6.951, 3.1],
    },
    { kind: 'missing', design: [{ name: 'Wall' }], supplied: [] },
  ]);
  expect(deviations[0].supplied).toHaveLength(5);
  const { topics } = await readBcf('out.bcf', written('out.bcf'));
  expect(topics[0].title).toMatch(/^Slab 98 mm shorter than designed/);
  expect(topics[0].assignee).toBe(deviations[0].company);
  expect((await jsonOf('deviations', DESIGN, '--against', PLANKS, '--delivered')).deviations).toHaveLength(1);
});

test.each([
  [[PLANKS, '--against', put(ifcFile('Blocks.ifc', blocks()))], /Blocks\.ifc and Planks\.ifc have nothing in common/],
  [[DESIGN, '--against', PLANKS, '--tolerance', 'some'], /--tolerance.*millimetres/],
  [[DESIGN], /--against/],
])('%j is refused', async (args, message) => {
  expect(await plenum('deviations', ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("it finds what Schependomlaan's coordinator wrote about the third floor and the roof", ON_CORPUS, async () => {
  const at = (path) => join(CORPUS, 'ifc/schependomlaan', path);
  const floors = ['Breedplaat_V3', 'Dakvloer'].map((name) => at(`suppliers-other-revision/GEELEN-${name}.ifc`));
  const { deviations } = await jsonOf(
    'deviations',
    at('design/ROOT-breedplaatvloeren.ifczip'),
    '--against',
    ...floors,
    '--delivered',
  );
  const rows = deviations.map(({ kind, sizeMm }) => `${kind} ${Math.round(sizeMm)}`);
  expect(rows).toEqual(expect.arrayContaining(['smaller 98', 'larger 130', 'extra 1425', 'extra 1008']));
  expect(rows.length).toBeLessThan(25);
});
