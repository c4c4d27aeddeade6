import JSZip from 'jszip';
import { describe, expect, test } from 'vitest';
import { worstHitOf } from '../../src/core/features/clash/view';
import { crossSectionAt } from '../../src/core/features/heights/cross-section';
import { describeCrossSection } from '../../src/core/features/heights/draw-cross-section';
import { areaOfPolygons } from '../../src/core/features/take-off/rooms/outlines';
import { IfcWriter } from '../../src/core/ifc/write/ifc-writer';
import { federationOf } from '../../src/core/project/project-frame';
import { jsonOf, plenum, put, written } from '../support/command';
import { block, pipe } from '../support/shapes';
import { boxed, ifcFile } from '../support/site';
import { beamAt, ductAt, runOn } from '../support/triage';

const FLOOR = boxed('IfcSlab', 'Floor', [-4000, 0, -200], [8000, 6000, 0]);
const DECK = boxed('IfcSlab', 'Deck', [-4000, 0, 3400], [8000, 6000, 3600]);
const CEILING = boxed('IfcCovering', 'Ceiling', [-4000, 0, 2700], [2000, 6000, 2720], { predefinedType: 'CEILING' });
const WALL = boxed('IfcWall', 'Wall', [2000, 0, 0], [2200, 6000, 3400]);
const LINTEL = boxed('IfcBeam', 'Lintel', [2000, 1000, 2100], [2200, 2200, 2300]);

describe('clear heights', () => {
  const writer = new IfcWriter({ name: 'Rooms' });
  const container = writer.storey('Ground', 0);
  writer.space({ container, name: 'Office <1>', shapes: [block([-4000, 0, 0], [2000, 6000, 2700])] });
  writer.space({ container, name: 'Store', shapes: [block([2200, 0, 0], [8000, 6000, 3400])] });
  const rooms = put({ name: 'Rooms.ifc', content: writer.toText('Rooms') });
  const shell = put(ifcFile('Shell.ifc', [FLOOR, DECK, CEILING, WALL, LINTEL, beamAt(0)]));
  const services = put(
    ifcFile('Services.ifc', [
      boxed('IfcDuctSegment', 'Main', [-3000, 1000, 2650], [1000, 1600, 2950]),
      boxed('IfcAirTerminal', 'Diffuser', [-3000, 4000, 2600], [-2400, 4600, 2750]),
      { ifcClass: 'IfcPipeSegment', name: 'Drop', shapes: [pipe([5000, 1000, 1300], [5000, 1000, 3300], 20)] },
    ]),
  );
  const figuresOf = ({ zones }) =>
    zones.map((zone) => [zone.name, zone.ceilingMm, zone.structureMm, zone.servicesMm, zone.spareMm]);

  test('are the lowest over each room, without terminals, drops and lintels', async () => {
    const result = await jsonOf('heights', rooms, shell, services);
    expect(figuresOf(result)).toEqual([
      ['Office <1>', 2700, 3000, 2650, -50],
      ['Store', null, 3400, null, null],
    ]);
    expect(result.zones[0]).toMatchObject({ room: { model: 'Rooms.ifc', class: 'IfcSpace' }, storey: 'Ground' });
  });

  test('go by ceilings and walls where there are no rooms, and by a height that is asked for', async () => {
    expect(figuresOf(await jsonOf('heights', shell, services, '--height', '3000'))).toEqual([
      ['Ceiling 1', 2700, 3000, 2650, -350],
      ['Area 1', null, 3400, null, 400],
    ]);
  });

  test('are a drawing and a table', async () => {
    expect((await plenum('heights', rooms, shell, services, '--out', 'Map.svg', '--xlsx', 'Map.xlsx')).status).toBe(0);
    expect(written('Map.svg').toString()).toMatch(/#e5484d.*&lt;1&gt;.*2,650/s);
    const book = await JSZip.loadAsync(written('Map.xlsx'));
    expect(await book.file(/sheet1\.xml$/)[0].async('string')).toContain('<v>2650</v>');
  });

  test('say what is wrong with the input', async () => {
    expect((await plenum('heights', shell, '--out', 'Map.png')).stderr).toMatch(/must end in \.svg/);
    expect((await plenum('heights', put(ifcFile('Bare.ifc', [FLOOR])))).stderr).toMatch(/no height to measure/);
  });
});

describe('a cross-section', () => {
  async function sectionOf(models) {
    const { clashes, project } = await runOn(models);
    const federation = federationOf(project);
    return crossSectionAt(federation, worstHitOf(federation, clashes));
  }

  test('has the heights above the floor, and the room that is needed and that there is', async () => {
    const section = await sectionOf({
      Structure: [FLOOR, DECK, beamAt(0)],
      Architecture: [CEILING],
      HVAC: [ductAt('Duct', 1000, -1000, 1000)],
    });
    expect(describeCrossSection(section, 'metric')).toBe(
      'Cross-section. Above the floor: slab bottom 3,400 mm, duct top 3,200 mm, beam bottom 3,000 mm, duct bottom 2,900 mm, ceiling 2,700 mm. Needs 350 mm and has 280 mm: 70 mm lacking',
    );
    expect(section.parts.map(({ role }) => role)).toEqual(['structure', 'ceiling', 'b', 'a', 'shared']);
    expect(areaOfPolygons(section.parts.at(-1).polygons)).toBeCloseTo(0.2 * 0.2, 5);
  });

  test('measures what lies in a slab from the floor that it is, and asks no room for it', async () => {
    const drain = { ifcClass: 'IfcPipeSegment', name: 'Drain', shapes: [pipe([0, 500, -100], [0, 5000, -100], 100)] };
    const { levels, room } = await sectionOf({ Structure: [FLOOR], Plumbing: [drain] });
    expect(levels.map(({ height }) => Math.round(100 * height) + 0)).toEqual([0, -5, -15, -20]);
    expect(room).toBeUndefined();
  });
});
