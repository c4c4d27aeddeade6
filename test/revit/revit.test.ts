import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { finish } from '../../src/core/base/steps';
import { idsOfPropertySets } from '../../src/core/exchange/revit/property-sets';
import { readSharedParameters, takeCensus } from '../../src/core/exchange/revit/shared-parameters';
import { checkIds } from '../../src/core/features/ids/check-ids';
import { readIds } from '../../src/core/features/ids/specification/read-ids';
import { federateModels } from '../../src/core/model/federation/federation';
import { elementsOf, isSolid } from '../../src/core/model/federation/located';
import { idListsOf } from '../../src/core/model/federation/tool-ids';
import { CORPUS, ON_CORPUS } from '../support/corpus';
import { parseFile } from '../support/models';
import { SHARED_PARAMETERS } from '../support/navisworks';
import { ifcFile, taggedSite, WALLS, walls } from '../support/site';

const convert = (text) => idsOfPropertySets([{ name: 'Sets.txt', bytes: Buffer.from(text) }]);

async function failuresOf(lines) {
  const ids = readIds('Sets.ids', Buffer.from(convert(lines).ids));
  const { name, content } = walls('Walls.ifc', { schema: 'IFC2X3' });
  const [[result]] = await checkIds({ name, bytes: Buffer.from(content) }, [ids], () => {});
  return result.specifications.map(({ failed }) => failed.length);
}

test.each([
  ['IfcWall', 'FireRating\tLabel', 0],
  ['IfcWall', 'FireRating\tReal', 3],
  ['IfcElement', 'Width\tLength', 0],
  ['ifcbuildingelement', 'Acoustics\tText', 3],
  ['IfcSlab', 'Acoustics\tText', 0],
])('a set on %s with %j fails %i walls', async (classes, property, count) =>
  expect(await failuresOf(`PropertySet:\tPset_WallCommon\tI\t${classes}\n\t${property}`)).toEqual([count]),
);

test('what an IDS cannot ask for is listed, and a file of comments or a broken line is refused', () => {
  const { omissions } = convert('PropertySet:\tA\tI\tIfcWall,IfcWand\nX\tTxet\nPropertySet:\tB\tT\tIfcDoor');
  expect(omissions.map(({ what }) => what)).toEqual(['A.X', 'A: IfcWand', 'B']);
  expect(() => convert('# PropertySet:\tA\tI\tIfcWall')).toThrow('Sets.txt: it defines no property set');
  expect(() => convert('\nPropertySet: A I IfcWall')).toThrow('Sets.txt: line 2: "PropertySet:" needs a name, I or T');
});

test('shared parameters are counted in each model', async () => {
  const site = federateModels(await Promise.all(taggedSite().map(parseFile)));
  const parameters = readSharedParameters('P.txt', Buffer.from(SHARED_PARAMETERS, 'latin1'));
  expect(finish(takeCensus(site, parameters)).map(({ name, counts }) => [name, ...counts])).toEqual([
    ['FireRating', 3, 0],
    ['Höhe', 0, 0],
  ]);
});

test("Revit's own shared parameters are read", ON_CORPUS, () => {
  const parameters = readSharedParameters('P.txt', readFileSync(`${CORPUS}/misc/parameters/SharedParameters.txt`));
  expect(parameters.length).toBeGreaterThan(100);
  expect(parameters).toContainEqual(
    expect.objectContaining({ name: 'ProjectGlobalPositioning.CRSName', group: 'IFC Properties' }),
  );
});

test('element ids come for each model, from the tag or the name', async () => {
  const older = ifcFile('Old.ifc', [
    { ...WALLS[0], name: 'Basic Wall:Brick:138062' },
    { ...WALLS[1], tag: 'W2' },
  ]);
  const { members } = federateModels(await Promise.all([taggedSite()[0], older].map(parseFile)));
  expect(idListsOf(members.flatMap((member) => elementsOf(member, isSolid)))).toEqual([
    { model: 'Walls.ifc', text: '101;102;103', count: 3, lacking: 0 },
    { model: 'Old.ifc', text: '138062', count: 1, lacking: 1 },
  ]);
});

test.each([
  ['Number', 'IFCTEXT', 'exports it as text'],
  ['Angle', 'IFCTEXT', 'exports it as text'],
  ['planeangle', 'IFCPLANEANGLEMEASURE', undefined],
  ['Currency', 'IFCMONETARYMEASURE', undefined],
  ['IfcReal', undefined, 'only its presence'],
  ['', undefined, 'only its presence'],
])('the data type %j is asked for as %s', (word, dataType, told) => {
  const { ids, omissions } = convert(`PropertySet:\tA\tI\tIfcWall\n\tX\t${word}`);
  expect(readIds('Sets.ids', Buffer.from(ids)).specifications[0].requirements[0].facet.dataType).toBe(dataType);
  expect(omissions.map(({ why }) => why)).toEqual(told ? [expect.stringContaining(told)] : []);
});

test('Attribute Mapping is no set, and only the first letter of I or T counts', async () => {
  const lines =
    'PropertySet:\tAttribute Mapping\tI\tIfcWall\n\tName\tText\tMark\nPropertySet:\tPset_WallCommon\tI[nstance]\tIfcWall\n\tFireRating\tLabel';
  expect(await failuresOf(lines)).toEqual([0]);
  expect(convert(lines)).toMatchObject({ count: 1, omissions: [{ what: 'Attribute Mapping on IfcWall' }] });
  expect(await failuresOf(lines.replace('I[nstance]', 'typ'))).toEqual([0]);
});
