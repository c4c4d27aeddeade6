/** What becomes of openings once they are found: numbers, review, warnings and export. Sizes are millimetres. */
import { describe, expect, it } from 'vitest';
import { finish } from '../../src/core/base/steps';
import { withCovered } from '../../src/core/features/openings/covered';
import { boxOfHole } from '../../src/core/features/openings/hole';
import { DEFAULT_LIMITS, isRequest } from '../../src/core/features/openings/opening';
import { mergeOpenings, resizeOpening } from '../../src/core/features/openings/record';
import { openingJson } from '../../src/core/features/openings/schedule';
import { findWarnings } from '../../src/core/features/openings/warnings';
import { provisionGuidOf, writeProvisions } from '../../src/core/features/openings/write-provisions';
import { decide, statusOf } from '../../src/core/findings/decision';
import { turned } from '../../src/core/ifc/write/shapes';
import { federateModels } from '../../src/core/model/federation/federation';
import { propertiesNamed } from '../../src/core/model/properties';
import { placedBoxOf } from '../../src/core/model/shapes';
import { clashesOf, federationOf, parse } from '../support/models';
import { all, brief, propose, straight, wall, WALL_SHAPE } from '../support/openings';
import { block, mm, one, pipe } from '../support/shapes';

describe('requests', () => {
  const week = (...services) =>
    federationOf([
      wall,
      all(
        ...services.map(
          ([name, x, diameter]) =>
            (writer) =>
              writer.element({
                ifcClass: 'IfcPipeSegment',
                name,
                globalId: name.repeat(22),
                shapes: [pipe([x, -1000, 1500], [x, 1200, 1500], diameter)],
              }),
        ),
      ),
    ]);

  it('keep their numbers, and lose their approval if they change', async () => {
    const first = propose(await week(['0', 500, 100], ['1', 1000, 100], ['2', 1500, 100], ['3', 2000, 100]));
    const approved = decide(new Map(), first.result.openings, { status: 'approved' });
    const next = propose(
      await week(['A', 100, 50], ['0', 500, 100], ['1', 1050, 100], ['2', 1500, 140]),
      {},
      first.result,
      approved,
    );
    const rows = next.result.openings.map((opening) => [
      Number(opening.code.slice(2)),
      opening.change,
      statusOf(opening, next.decisions),
    ]);
    expect(rows.sort()).toEqual([
      [1, 'unchanged', 'approved'],
      [2, 'moved', 'active'],
      [3, 'resized', 'active'],
      [4, undefined, 'resolved'],
      [5, undefined, 'new'],
    ]);
  });

  it('stay merged and resized as the user left them', async () => {
    const federation = await week(['0', 500, 100], ['1', 1000, 100], ['2', 2000, 100]);
    const { result } = propose(federation);
    const [a, b, c] = result.openings;
    const openings = [mergeOpenings([a, b], 0.01), { ...c, hole: { ...c.hole, width: 0.2, height: 0.2 } }];
    expect(
      propose(federation, {}, { ...result, openings }).result.openings.map(
        (opening) => `${Number(opening.code.slice(2))} ${opening.change} ${brief(opening)}`,
      ),
    ).toEqual(['1 unchanged rectangular 650 150 200', '3 unchanged round 200 200 200']);
  });

  it('cover their clashes once approved', async () => {
    const federation = await week(['0', 500, 100], ['1', 1000, 100]);
    const { openings } = propose(federation).result;
    const clashes = clashesOf(federation);
    const marked = withCovered(decide(new Map(), [openings[0]], { status: 'approved' }), openings, [clashes], 25);
    expect(
      clashes.map((clash) => [Math.round(clash.point[0] * 1000), statusOf(clash, marked)]).sort((p, q) => p[0] - q[0]),
    ).toEqual([
      [500, 'covered'],
      [1000, 'new'],
    ]);
    const coversAt = (width) => {
      const resized = resizeOpening(openings[0], { shape: 'round', width, height: width });
      return [
        ...withCovered(decide(new Map(), [resized], { status: 'approved' }), [resized], [clashes], 25).values(),
      ].some(({ coveredBy }) => coveredBy);
    };
    expect([0.11, 0.09].map(coversAt)).toEqual([true, false]);
  });

  it('carry warnings by the limits, and their heights', async () => {
    const hosts = (writer) => {
      const container = writer.storey('Level 1', 0.5);
      const properties = { Pset_WallCommon: { LoadBearing: true, FireRating: 'EI60' } };
      const host = writer.element({ ifcClass: 'IfcWall', shapes: [WALL_SHAPE], container, properties });
      const door = block([3000, 0, 0], [3900, 200, 2100]);
      writer.fill(
        writer.opening(host, { shapes: [block([3000, -50, -50], [3900, 250, 2100])] }),
        writer.element({ ifcClass: 'IfcDoor', shapes: [door] }),
      );
    };
    const federation = await federationOf([
      hosts,
      all(
        straight(125, 1500),
        straight(425, 1500),
        straight(2775, 1500),
        one('IfcDuctSegment', block([1000, -500, 2000], [2200, 900, 2300])),
      ),
    ]);
    const { openings } = propose(federation).result;
    const warningsBy = (limits) =>
      finish(findWarnings(federation, openings, { ...DEFAULT_LIMITS, ...limits }, 'metric'));
    const quiet = warningsBy({ warnsLoadBearing: false, warnsFireRated: false });
    expect(openings.map(({ id }) => quiet.get(id))).toEqual([
      ["50 mm from the host's edge", '150 mm from O-002'],
      ['150 mm from O-001'],
      ['Larger than 1,000 mm'],
      ['150 mm from a door'],
    ]);
    expect(warningsBy({ largestMm: 2000 }).get(openings[2].id)).toEqual([
      'The host is load-bearing',
      'The host is fire-rated (EI60)',
    ]);
    expect(openingJson(openings[0], { federation, decisions: new Map(), warnings: quiet })).toMatchObject({
      storey: 'Level 1',
      bottom: 1.425,
      top: 1.575,
      bottomFromStoreyMm: 925,
      topFromStoreyMm: 1075,
      trade: 'Plumbing',
    });
  });

  it('land in place as void provisions, which are then recognised', async () => {
    const options = { unit: 'mm', mapConversion: { origin: [690_000, 5_336_000, 400], angle: 0.5 } };
    const hosts = (writer) =>
      writer.element({
        ifcClass: 'IfcWall',
        shapes: [WALL_SHAPE],
        container: writer.storey('Level 1', 0),
        placement: turned(mm([0, 0, 0]), 0),
      });
    const federation = await federationOf(
      [hosts, all(straight(500, 1500), one('IfcDuctSegment', block([1000, -500, 2000], [1400, 900, 2300])))],
      options,
    );
    const openings = propose(federation).result.openings.filter(isRequest);
    const model = await parse(writeProvisions(federation, openings, new Map(), 'Test').text, 'Provisions.ifc');
    const together = federateModels([...federation.members.map((member) => member.model), model]);
    for (const opening of openings) {
      const row = model.elements.guid.indexOf(provisionGuidOf(opening));
      placedBoxOf(model.shapes, row, together.members[2].placement).forEach((value, i) =>
        expect(value).toBeCloseTo(boxOfHole(opening.hole)[i], 2.7),
      );
      expect(model.elements.name[model.elements.parent[row]]).toBe('Level 1');
      expect(propertiesNamed(model, 'Pset_BuildingElementProxyProvisionForVoid.Depth')(row)[0].value).toBe(200);
    }
    const [own, other] = ['Test', 'Other'].map((name) => writeProvisions(federation, openings, new Map(), name).text);
    expect(own).toContain("'Depth',$,IFCPOSITIVELENGTHMEASURE(200.)");
    expect(other).not.toContain(model.elements.guid[0]);
    expect(propose(together).result).toMatchObject({ openings: [], provided: 2 });
  });
});
