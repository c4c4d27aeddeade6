/** Sizes are in millimetres, and are worked out by geometry in each test. */
import { describe, expect, it } from 'vitest';
import { range } from '../../src/core/base/collections';
import { extrusion } from '../../src/core/ifc/write/shapes';
import { federationOf } from '../support/models';
import { all, brief, propose, straight, wall } from '../support/openings';
import { block, boxMesh, hollowDuct, one, pipe } from '../support/shapes';

const slab = one('IfcSlab', block([0, 0, 0], [4000, 4000, 250]));
const holed = (shape) => (writer) => writer.opening(wall(writer), { shapes: [shape] });

describe.each([
  ['as drawn', {}],
  [
    'turned, far away, in IFC2X3 and feet',
    { schema: 'IFC2X3', unit: 'ft', site: { origin: [690_000, 5_336_000, 400], angle: 0.6 } },
  ],
])('openings %s', (_, options) => {
  async function gives(expected, hosts, services, settings = {}) {
    expect(
      propose(await federationOf([hosts, services], options), settings)
        .result.openings.map(brief)
        .sort(),
    ).toEqual(expected);
  }

  it('are round for a round service that crosses squarely', async () => {
    await gives(['round 150 150 200'], wall, straight(1000, 1500));
    await gives(['round 150 150 200'], wall, straight(1000, 1500, 100, 90));
    await gives(['round 70 70 200'], wall, straight(1000, 1500, 16));
    await gives(['round 150 150 250'], slab, one('IfcPipeSegment', pipe([1000, 1000, -500], [1000, 1000, 900], 100)));
  });

  it('round up, with half a millimetre of grace', async () => {
    await gives(['round 150 150 200'], wall, straight(1000, 1500, 100.4));
    await gives(['round 160 160 200'], wall, straight(1000, 1500, 100.7));
    await gives(['round 250 250 200'], wall, straight(1000, 1500, 110), { marginMm: 50, roundToMm: 50 });
  });

  it('are rectangular for a duct, solid, hollow or faceted', async () => {
    await gives(['rectangular 450 350 200'], wall, one('IfcDuctSegment', block([1000, -500, 2000], [1400, 900, 2300])));
    await gives(
      ['rectangular 450 350 200'],
      wall,
      one('IfcDuctSegment', hollowDuct([1000, -500, 2000], [0, 1, 0], 1400, 400, 300, 1)),
    );
    await gives(
      ['rectangular 450 350 200'],
      wall,
      one('IfcDuctSegment', boxMesh([1000, -500, 2000], [1400, 900, 2300], { without: ['front', 'back'] })),
    );
  });

  it('take in an oblique service over the whole thickness', async () => {
    // 100 / cos 45 + 200 tan 45 + 50 = 391.4
    await gives(
      ['rectangular 400 150 200'],
      wall,
      one('IfcPipeSegment', pipe([1000, -1000, 1500], [3000, 1000, 1500], 100)),
    );
    // 400 / cos 30 + 200 tan 30 + 50 = 627.4
    await gives(
      ['rectangular 630 350 200'],
      wall,
      one('IfcDuctSegment', hollowDuct([1000, -1000, 2000], [0.5, Math.sqrt(0.75), 0], 2500, 400, 300, 1)),
    );
  });

  it('take in a sloped service, and stay round for the fall of a drain', async () => {
    // A slope of 1 in 2: 100 * sqrt(1.25) + 100 + 50 = 261.8
    await gives(
      ['rectangular 150 270 200'],
      wall,
      one('IfcPipeSegment', pipe([1000, -1000, 1000], [1000, 1000, 2000], 100)),
    );
    // 1 in 50: 100 + 4 + 50
    await gives(['round 160 160 200'], wall, one('IfcPipeSegment', pipe([1000, -1000, 1500], [1000, 1000, 1540], 100)));
  });

  it('lie in the plane of a sloped roof', async () => {
    const outline = [
      [0, 0],
      [4, 0],
      [4, 4],
      [0, 4],
    ];
    const roof = one(
      'IfcRoof',
      extrusion(outline, 0.2, { placement: { zAxis: [0, -0.5, Math.sqrt(0.75)], xAxis: [1, 0, 0] } }),
    );
    // Up a pitch of 30 degrees: 100 / cos 30 + 200 tan 30 + 50 = 280.9
    await gives(
      ['rectangular 150 290 200'],
      roof,
      one('IfcPipeSegment', pipe([2000, 1500, -500], [2000, 1500, 3000], 100)),
    );
  });

  it('follow a curved wall, at each place where it is crossed', async () => {
    const arc = (radius) =>
      range(91).map((step) => [radius * Math.cos((step * Math.PI) / 90), radius * Math.sin((step * Math.PI) / 90)]);
    const curved = one('IfcWall', extrusion([...arc(5.2), ...arc(5).reverse()], 3));
    const [cos, sin] = [Math.cos((61 * Math.PI) / 180), Math.sin((61 * Math.PI) / 180)];
    await gives(
      ['round 150 150 200'],
      curved,
      one('IfcPipeSegment', pipe([4000 * cos, 4000 * sin, 1500], [6000 * cos, 6000 * sin, 1500], 100)),
    );
    const chord = await federationOf(
      [curved, one('IfcPipeSegment', pipe([-6000, 2550, 1500], [6000, 2550, 1500], 100))],
      options,
    );
    const { openings } = propose(chord).result;
    // It meets the wall at 30 degrees: 100 / cos 30 + 200 tan 30 + 50 = 281, give or take a facet's turn.
    expect(openings.map(({ hole }) => hole.height)).toEqual([0.15, 0.15]);
    for (const { hole } of openings) expect(Math.abs(hole.width - 0.29)).toBeLessThan(0.011);
  });

  it('merge when closer than the merge distance', async () => {
    // Holes of 150 with 50 between them; then with 100.
    await gives(['rectangular 350 150 200'], wall, all(straight(1000, 1500), straight(1200, 1500)));
    await gives(['round 150 150 200', 'round 150 150 200'], wall, all(straight(1000, 1500), straight(1250, 1500)));
    await gives(
      ['rectangular 550 150 200'],
      wall,
      all(straight(1000, 1500), straight(1400, 1500), straight(1200, 1500)),
    );
    await gives(['round 150 150 200', 'round 150 150 200'], wall, all(straight(1000, 1500), straight(1200, 1500)), {
      mergeMm: 40,
    });
  });

  it('go through all the layers or parts of a wall', async () => {
    const layers = [
      [0, 100],
      [100, 180],
      [220, 320],
    ].map(([from, to]) => block([0, from, 0], [4000, to, 3000]));
    const asParts = (writer) => {
      const partOf = writer.element({ ifcClass: 'IfcWall', name: 'Wall' });
      for (const layer of layers) writer.element({ ifcClass: 'IfcBuildingElementPart', partOf, shapes: [layer] });
    };
    for (const layered of [one('IfcWall', ...layers), all(...layers.map((layer) => one('IfcWall', layer))), asParts]) {
      await gives(['round 150 150 320'], layered, straight(1000, 1500));
      // 100 / cos 45 + 320 + 50 = 511.4
      await gives(
        ['rectangular 520 150 320'],
        layered,
        one('IfcPipeSegment', pipe([1000, -1000, 1500], [3000, 1000, 1500], 100)),
      );
      await gives(['stops'], layered, one('IfcPipeSegment', pipe([1000, -1000, 1500], [1000, 150, 1500], 100)));
    }
  });

  it('include insulation, whether it is a shape or a property', async () => {
    const wrapped = (isRelated) => (writer) => {
      const run = straight(1000, 1500)(writer);
      const wrap = writer.element({
        ifcClass: 'IfcCovering',
        predefinedType: 'INSULATION',
        shapes: [pipe([1000, -1000, 1500], [1000, 1200, 1500], 160, 100)],
      });
      if (isRelated) writer.cover(run, wrap);
    };
    const stated = (writer) =>
      writer.element({
        ifcClass: 'IfcPipeSegment',
        shapes: [pipe([1000, -1000, 1500], [1000, 1200, 1500], 100)],
        properties: { Pipe: { InsulationThickness: { length: 0.03 } } },
      });
    for (const services of [wrapped(true), wrapped(false), stated]) await gives(['round 210 210 200'], wall, services);
    await gives(['round 210 210 200'], holed(pipe([1000, -50, 1500], [1000, 250, 1500], 155)), wrapped(true));
  });

  it('are one for a run that changes element inside the host', async () => {
    const halves = [
      [-1000, 120],
      [120, 1200],
    ].map(([from, to]) => one('IfcPipeSegment', pipe([1000, from, 1500], [1000, to, 1500], 100)));
    await gives(['round 150 150 200'], wall, all(...halves));
  });

  it('are not given to a service that runs along in a host, or stops in it', async () => {
    await gives(['along'], wall, one('IfcPipeSegment', pipe([500, 100, 1500], [3000, 100, 1500], 50)));
    await gives(['along'], wall, one('IfcPipeSegment', pipe([1000, 100, -500], [1000, 100, 3500], 50)));
    await gives(['along'], wall, one('IfcPipeSegment', pipe([-500, 0, 1500], [4500, 0, 1500], 100)));
    await gives(['stops'], wall, one('IfcPipeSegment', pipe([1000, -1000, 1500], [1000, 120, 1500], 100)));
    await gives([], wall, one('IfcPipeSegment', pipe([500, -48, 1500], [3000, -48, 1500], 100)));
    await gives([], wall, straight(4048, 1500));
  });

  it('are not given to a main that lies in a slab, though its branches come out of both faces', async () => {
    const run = (from, to) => one('IfcPipeSegment', pipe(from, to, 40));
    const branches = [run([2000, 1000, 100], [2000, 1000, 900]), run([2100, 1000, 140], [2100, 1000, -600])];
    await gives(['along'], slab, all(run([200, 1000, 120], [3800, 1000, 120]), ...branches));
  });

  it('are not given to a duct that lies in a thinner wall, but are to a short flat one through it', async () => {
    await gives(['along'], wall, one('IfcDuctSegment', block([200, -50, 2000], [3800, 250, 2300])));
    await gives(['rectangular 1250 450 200'], wall, one('IfcDuctSegment', block([200, -50, 2000], [1400, 250, 2400])));
    await gives(
      ['rectangular 1550 150 200'],
      wall,
      one('IfcCableCarrierSegment', block([200, -2000, 2000], [1700, 2000, 2100])),
    );
  });

  it('go through the web of a rolled beam, and never take in its flange', async () => {
    const half = [
      [0.1, 0],
      [0.1, 0.015],
      [0.005, 0.015],
      [0.005, 0.435],
      [0.1, 0.435],
      [0.1, 0.45],
    ];
    const section = [...half, ...half.map(([x, y]) => [-x, y]).reverse()];
    const placement = { origin: [0, 0, 3], xAxis: [0, 1, 0], zAxis: [1, 0, 0] };
    const beam = one('IfcBeam', extrusion(section, 6, { placement }));
    for (const [from, to] of [
      [-4000, 4000],
      [-400, 400],
    ]) {
      const duct = one('IfcDuctSegment', block([1000, from, 2800], [1300, to, 3050]));
      const { result } = propose(await federationOf([beam, duct], options));
      expect([result.openings, result.uncuttable]).toEqual([[], 1]);
    }
    await gives(['rectangular 350 200 10'], beam, one('IfcDuctSegment', block([1000, -400, 3150], [1300, 400, 3300])));
  });

  it('go through a beam either way across it, and notch the top of a wall', async () => {
    const beam = one('IfcBeam', block([0, 0, 1200], [4000, 200, 1900]));
    await gives(['round 150 150 200'], beam, straight(1000, 1500));
    await gives(['round 100 100 700'], beam, one('IfcPipeSegment', pipe([1000, 100, 0], [1000, 100, 3000], 50)));
    await gives(['round 150 150 200'], wall, straight(1000, 3010));
  });

  it('are not proposed in a column or an open-web joist, unless the settings ask', async () => {
    const posts = [500, 1000, 1500, 2000, 2500].map((x) => block([x - 10, 90, 1240], [x + 10, 110, 1860]));
    const chords = [1200, 1860].map((z) => block([0, 0, z], [4000, 200, z + 40]));
    const joist = (writer) => writer.element({ ifcClass: 'IfcBeam', name: 'Joist', shapes: [...chords, ...posts] });
    const column = one('IfcColumn', block([2800, 0, 0], [3200, 200, 1000]));
    const federation = await federationOf([all(joist, column), all(straight(1200, 1230), straight(3000, 500))]);
    const hostsOf = (settings) =>
      propose(federation, settings).result.openings.map(({ elements }) => elements[0].class);
    expect(hostsOf({})).toEqual([]);
    expect(hostsOf({ inOpenWebs: true })).toEqual(['IfcBeam']);
  });

  it('are not given where there is a hole, unless it is too small', async () => {
    const withHole = (diameter) => holed(pipe([1000, -50, 1500], [1000, 250, 1500], diameter));
    await gives([], withHole(150), straight(1000, 1500));
    await gives([], holed(block([700, -50, 1000], [1060, 250, 2000])), straight(1000, 1500));
    for (const diameter of [80, 100, 120]) await gives(['round 150 150 200'], withHole(diameter), straight(1000, 1500));
    await gives(
      ['rectangular 450 350 200'],
      holed(pipe([1200, -50, 2150], [1200, 250, 2150], 440)),
      one('IfcDuctSegment', block([1000, -500, 2000], [1400, 900, 2300])),
    );
  });

  it('are not given where there is a void provision, unless it is too small', async () => {
    const provided = (diameter) => (writer) => {
      straight(1000, 1500)(writer);
      writer.element({
        ifcClass: 'IfcBuildingElementProxy',
        properties: { Pset_ProvisionForVoid: { Shape: 'Round' } },
        shapes: [pipe([1000, 0, 1500], [1000, 200, 1500], diameter)],
      });
    };
    await gives([], wall, provided(150));
    await gives(['round 150 150 200'], wall, provided(60));
  });
});
