import { readFileSync } from 'node:fs';
import { deflateSync, inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { boxAt } from '../../src/core/geometry/box';
import { turned } from '../../src/core/ifc/write/shapes';
import { classOf, materialsOf, solidRowsOf, storeyOf, typeOf } from '../../src/core/model/element';
import { federateModels } from '../../src/core/model/federation/federation';
import { measureElement } from '../../src/core/model/measure';
import { formatProperty, propertiesNamed } from '../../src/core/model/properties';
import { CORPUS, ON_CORPUS } from '../support/corpus';
import { tally } from '../support/expect';
import { toFragments } from '../support/fragments';
import { clashesOf, parse, parsePath } from '../support/models';
import { ifcFile, services, WALLS, walls } from '../support/site';

/** `measured` turns metres or cubic metres into what they are compared by. */
const factsOf = (model, measured = (value) => value) =>
  Object.fromEntries(
    solidRowsOf(model).map((row) => [
      model.elements.guid[row],
      {
        name: model.elements.name[row],
        class: classOf(model, row).lineage[0],
        storey: model.elements.name[storeyOf(model, row)],
        type: typeOf(model, row)?.name,
        materials: materialsOf(model, row).map(({ name }) => name),
        properties: ['FireRating', 'Width'].flatMap((name) =>
          propertiesNamed(model, name)(row).map((one) => formatProperty(one, 'metric')),
        ),
        box: boxAt(model.shapes.boxes, row).map((metres) => measured(metres)),
        volume: measured(measureElement(model.shapes, row).volume),
      },
    ]),
  );

test.each(['IFC4', 'IFC2X3'].flatMap((schema) => ['mm', 'm'].map((unit) => ({ schema, unit }))))(
  'what That Open made of $schema in $unit is where the IFC was, with its data',
  async (options) => {
    const far = WALLS.map((wall) => ({ ...wall, placement: turned([155_000, 463_000, 12], 0.4) }));
    const { content } = ifcFile('Walls.ifc', far, options);
    expect(factsOf(await parse(await toFragments(content), 'Walls.frag'))).toEqual(
      factsOf(await parse(content), (value) => expect.closeTo(value, 2)),
    );
  },
);

test('it clashes with IFC files as its own IFC does, packed or not, and says what it lacks', async () => {
  const [packed, other] = [await toFragments(walls().content), await parse(services().content, 'Services.ifc')];
  for (const bytes of [packed, inflateSync(packed)]) {
    const model = await parse(bytes, 'Walls.FRAG');
    expect(clashesOf(federateModels([model, other])).map(({ severity }) => severity)).toEqual([150, 150, 150, 30, 20]);
    expect(model.warnings).toEqual([expect.stringMatching(/no ports, no hosts .* no systems, so the ignore rules/)]);
  }
});

test.each([
  ['', /^A\.frag: the file is empty/],
  [walls().content, /^A\.frag: this is an IFC model, not a fragments file/],
  [deflateSync('x'.repeat(999)), /^A\.frag: it is damaged, or is no fragments file/],
])('a wrong file is refused by name (%#)', (content, message) =>
  expect(parse(content, 'A.frag')).rejects.toThrow(message),
);

test("That Open's school opens with its storeys in metres", ON_CORPUS, async () => {
  const model = await parsePath(`${CORPUS}/frag/school_str.frag`);
  expect(solidRowsOf(model)).toHaveLength(1526);
  expect(model.storeys.slice(0, 3).map(({ elevation }) => +elevation.toFixed(3))).toEqual([-2.5, 0, 3.8]);
  const row = model.elements.guid.indexOf('1WrzGm1SD2ev45B_OWQ39B');
  expect([model.elements.tag[row], model.elements.name[storeyOf(model, row)]]).toEqual(['124559', '02 - Floor']);
  expect(boxAt(model.shapes.boxes, row)[5]).toSatisfy((top) => top > 3.4 && top < 3.81);
});

test('a real house keeps every element in its place', ON_CORPUS, async () => {
  const bytes = readFileSync(`${CORPUS}/ifc/single-web-ifc/AC20-FZK-Haus.ifc`);
  const [own, other] = [await parse(await toFragments(bytes), 'Haus.frag'), await parse(bytes)];
  const [ofFrag, ofIfc] = [factsOf(own), factsOf(other)];
  const isNear = (guid) => ofIfc[guid].box.every((metres, i) => Math.abs(metres - ofFrag[guid]?.box[i]) <= 0.003);
  expect(tally(Object.keys(ofIfc), isNear)).toEqual({ true: Object.keys(ofIfc).length });
  expect(own.storeys.map(({ elevation }) => elevation)).toEqual(other.storeys.map(({ elevation }) => elevation));
});
