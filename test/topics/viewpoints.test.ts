import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { readBcf } from '../../src/core/exchange/bcf/read-bcf';
import { writeBcf } from '../../src/core/exchange/bcf/write-bcf';
import { captureViewpoint } from '../../src/core/exchange/topics/capture';
import { restoreViewpoint } from '../../src/core/exchange/topics/restore';
import { boxAround } from '../../src/core/geometry/box';
import { HOME, looking, slopeOf } from '../../src/core/geometry/camera';
import { channelsOf } from '../../src/core/geometry/color';
import { add, cross, length } from '../../src/core/geometry/vector';
import { elementId, locate } from '../../src/core/model/federation/federation';
import { rasterize } from '../../src/core/picture/software/rasterize';
import { PLAIN } from '../../src/core/picture/view/appearance';
import { PLAIN_LOOK, SNAPSHOT } from '../../src/core/picture/view/look';
import { paint, Presence } from '../../src/core/picture/view/paint';
import { Screen } from '../../src/core/picture/view/screen';
import { near } from '../support/expect';
import { federationOf, rowNamed } from '../support/models';
import { block } from '../support/shapes';
import { bcfOf, globalId, png, topic, viewpoint, zipOf } from '../support/topics';

const FAR = [512_345, 6_123_456, 80];
const WALLS = ['W0', 'W1', 'W2', 'W3', 'W4'];
const SHAPED = [...WALLS, 'Stair', 'Rail', 'Leg', 'Room', 'Desk'];

function draw(writer) {
  const at = (i) => [block([2000 * i, 0, 0], [2000 * i + 1000, 1000, 3000])];
  WALLS.forEach((name, i) => writer.element({ ifcClass: 'IfcWall', name, tag: `tag ${i}`, shapes: at(i) }));
  const stair = writer.element({ ifcClass: 'IfcStair', name: 'Stair', shapes: at(5) });
  writer.element({ ifcClass: 'IfcRailing', name: 'Rail', partOf: stair, shapes: at(6) });
  const frame = writer.element({ ifcClass: 'IfcElementAssembly', name: 'Frame' });
  writer.element({ ifcClass: 'IfcMember', name: 'Leg', partOf: frame, shapes: at(7) });
  const room = writer.space({ name: 'Room', shapes: at(8) });
  writer.element({
    ifcClass: 'IfcFurniture',
    name: 'Desk',
    container: { ...writer.building, ref: room.ref },
    shapes: at(9),
  });
}

const federation = await federationOf([draw], { site: { origin: FAR } });
const [member] = federation.members;
const id = (name) => elementId(member.id, rowNamed(member.model, name));
const ids = (...names) => new Set(names.map(id));
const named = (name) => ({ guid: member.model.elements.guid[locate(federation, id(name)).row] });
const lookWith = (appearance, more = {}) => ({ ...PLAIN_LOOK, appearance: { ...PLAIN, ...appearance }, ...more });
const CAMERA = { ...HOME, target: add(FAR, [0.5, 0.5, 1.5]), distance: 12 };

const capture = (look, camera = CAMERA, selection = []) =>
  captureViewpoint(federation, { camera, look, aspect: 1.5, selection });

/** As another Plenum gets it. */
async function sentAs(version, captured) {
  const { topics } = await readBcf('A.bcf', await writeBcf(bcfOf(topic(1, { viewpoints: [captured] })), version));
  return restoreViewpoint(federation, topics[0].viewpoints[0]);
}

function shown({ appearance }, presence = Presence.solid) {
  const states = new Uint8Array(4 * member.model.elements.count);
  paint(member, appearance, states);
  return SHAPED.filter((name) => (states[4 * rowNamed(member.model, name) + 3] & Presence.mask) === presence);
}

describe.each(['2.1', '3.0'])('through BCF %s, far from the origin', (version) => {
  test.each([
    ['perspective', CAMERA],
    ['wide', { ...CAMERA, fieldOfView: 90 }],
    ['orthographic', { ...CAMERA, isOrthographic: true }],
    ['straight down', looking(CAMERA, [0, 0, -1])],
  ])('a camera (%s) frames its subject as before', async (_, camera) => {
    const captured = capture(PLAIN_LOOK, camera);
    expect(length(cross(captured.camera.direction, captured.camera.up))).toBeCloseTo(1);
    const after = new Screen((await sentAs(version, captured)).camera, 900, 600);
    for (const pixel of [
      [0, 0],
      [450, 300],
      [700, 80],
    ])
      expect(after.pixelOf(new Screen(camera, 900, 600).pointAt(pixel))).toEqual(near(pixel, 3));
  });

  test('planes, lines, selection and colours come back', async () => {
    const planes = [{ location: add(FAR, [0, 0, 1.234]), direction: [0, 0, 1] }];
    const colors = new Map([
      [id('W1'), '#ff0080'],
      [id('Stair'), '#00aa00'],
      [id('Rail'), '#ff0080'],
    ]);
    const marks = [{ kind: 'dimension', ends: [FAR, CAMERA.target], label: '' }];
    const captured = capture(lookWith({ colors }, { clipping: { planes, overhead: 0 }, marks }), CAMERA, ids('W2'));
    expect(await sentAs(version, captured)).toMatchObject({
      ...{ selection: [id('W2')], missing: 0 },
      look: { appearance: { colors }, clipping: { planes }, marks: [{ lines: [...FAR, ...CAMERA.target] }] },
    });
  });

  test.each([
    ['one hidden', { hidden: ids('W1') }, true, 1],
    ['most hidden', { hidden: ids(...SHAPED.slice(2)) }, false, 2],
    ['one isolated', { isolated: ids('W1') }, false, 1],
    ['a room without what it holds', { isolated: ids('Room') }, false, 1],
    ['a room hidden, but not what it holds', { showSpaces: true, hidden: ids('Room') }, true, 0],
    ['a stair without its railing', { isolated: ids('Stair') }, true, 8],
    ['a railing without its stair', { hidden: ids('Stair') }, false, 8],
  ])('%s is written as the shorter list that is exact', async (_, appearance, byDefault, count) => {
    const captured = capture(lookWith(appearance));
    expect(captured.visibility).toMatchObject({ byDefault, exceptions: { length: count } });
    expect(shown((await sentAs(version, captured)).look)).toEqual(shown(lookWith(appearance)));
  });
});

test('within the project, ghosts and the very camera come back', () => {
  const { camera, look } = restoreViewpoint(
    federation,
    capture(lookWith({ ghosted: ids('W0', 'Rail'), hidden: ids('W1') })),
  );
  expect(camera).toEqual(CAMERA);
  expect([shown(look, Presence.ghost), shown(look, Presence.hidden)]).toEqual([
    ['W0', 'Rail'],
    ['W1', 'Room'],
  ]);
});

test('selecting, hiding or colouring an assembly reaches its parts, and eight digits are ARGB', () => {
  const frame = [named('Frame')];
  const { appearance } = restoreViewpoint(
    federation,
    viewpoint(1, {
      selection: frame,
      visibility: { byDefault: true, exceptions: frame },
      coloring: [{ color: '80112233', components: frame }],
    }),
  ).look;
  expect([new Set(appearance.selected), new Set(appearance.hidden)]).toEqual([
    ids('Frame', 'Leg'),
    ids('Frame', 'Leg'),
  ]);
  expect(appearance.colors.get(id('Leg'))).toBe('#112233');
});

test("a component is found by its tool's id, and those that no model has are counted", () => {
  const selection = [{ guid: '', toolId: 'tag 3' }, { guid: globalId(1) }, { guid: '', toolId: 'other' }, named('W0')];
  expect(restoreViewpoint(federation, viewpoint(1, { selection }))).toMatchObject({
    selection: [id('W3'), id('W0')],
    named: 4,
    missing: 2,
  });
});

describe.each([false, true])('a software snapshot (orthographic: %s)', (isOrthographic) => {
  const camera = { ...looking(CAMERA, [0, 1, 0]), isOrthographic };
  const background = channelsOf(SNAPSHOT.background);
  const red = new Map([[id('W0'), '#ff0000']]);
  function pictureOf(look, from = camera) {
    const { data } = decode(rasterize(federation, from, look, { width: 300, height: 200 }));
    return (point) => {
      const [x, y] = new Screen(from, 300, 200).pixelOf(add(FAR, point)).map(Math.floor);
      return [...data.subarray(3 * (300 * y + x), 3 * (300 * y + x + 1))];
    };
  }

  test('has each element in its place and colour, and none that is hidden', () => {
    const at = pictureOf(lookWith({ colors: red, hidden: ids('W1') }));
    expect(at([0.5, 0, 1.5])).toEqual([expect.toSatisfy((value) => value > 200), 0, 0]);
    expect([at([-0.2, 0, 1.5]), at([0.5, 0, 3.2]), at([2.5, 0, 1.5])]).toEqual([background, background, background]);
    expect(at([4.5, 0, 1.5])).not.toEqual(background);
  });

  test('shows the nearer element', () => {
    const at = pictureOf(lookWith({ colors: red }), looking(camera, [1, 0, 0]));
    expect(at([0, 0.5, 1.5]).slice(1)).toEqual([0, 0]);
  });

  test('leaves out the side that a plane points to, and fills the cut', () => {
    const cut = (location, direction) =>
      pictureOf(
        lookWith({ colors: red }, { clipping: { planes: [{ location: add(FAR, location), direction }], overhead: 0 } }),
      );
    const below = cut([0, 0, 1], [0, 0, 1]);
    expect([below([0.5, 0, 2.5]), below([0.5, 0, 0.5])[1]]).toEqual([background, 0]);
    expect(cut([0, 0.5, 0], [0, -1, 0])([0.5, 0.5, 1.5])[0]).toBeLessThan(128);
  });

  test('shows markers, and only the surroundings of its subject', () => {
    const spotlight = { colors: red, veiled: new Set(), surroundings: boxAround(camera.target, 3.5) };
    const at = pictureOf(
      lookWith({ spotlight }, { marks: [{ kind: 'markers', color: '#0000ff', points: [add(FAR, [-3, 0, 0])] }] }),
    );
    const isInked = (x) => [-0.05, 0, 0.05].some((off) => at([x + off, 0, 1.5])[0] < background[0]);
    expect([at([-3, 0, 0]), isInked(2), isInked(6)]).toEqual([[0, 0, 255], true, false]);
  });
});

test("BCF 1.0's field of view runs across its snapshot", async () => {
  const vector = (name, [x, y, z]) => `<${name}><X>${x}</X><Y>${y}</Y><Z>${z}</Z></${name}>`;
  const pose =
    vector('CameraViewPoint', [0, -9, 0]) + vector('CameraDirection', [0, 1, 0]) + vector('CameraUpVector', [0, 0, 1]);
  const files = {
    'a/markup.bcf': '<Markup><Topic><Title>Old</Title></Topic></Markup>',
    'a/viewpoint.bcfv': `<VisualizationInfo><PerspectiveCamera>${pose}<FieldOfView>90</FieldOfView></PerspectiveCamera></VisualizationInfo>`,
    'a/snapshot.png': png(9, 8, 4),
  };
  const [old] = (await readBcf('Old.bcfzip', await zipOf(files))).topics[0].viewpoints;
  const { camera } = restoreViewpoint(await federationOf([draw]), old);
  expect(Math.tan((camera.fieldOfView * Math.PI) / 360)).toBeCloseTo(0.5);
});

describe('by the Visibility section of BCF 3.0', () => {
  const [{ model }] = federation.members;
  const componentsNamed = (...names) =>
    names.map((name) => ({ guid: model.elements.guid[model.elements.name.indexOf(name)] }));
  const shownBy = (byDefault, exceptions, hints = {}) => {
    const shows = { spaces: false, spaceBoundaries: false, openings: false, ...hints };
    return shown(restoreViewpoint(federation, viewpoint(1, { visibility: { byDefault, exceptions }, shows })).look);
  };

  test('a hidden building or storey does not hide its contents', () => {
    expect(shownBy(true, componentsNamed('Building'))).toEqual(shownBy(true, []));
  });

  test('spaces go by the hint, and an exception the other way', () => {
    const only = (...names) => shown(lookWith({ isolated: ids(...names) }));
    expect(shownBy(false, componentsNamed('W1'), { spaces: true })).toEqual(only('W1', 'Room'));
    expect(shownBy(false, componentsNamed('W1', 'Room'), { spaces: true })).toEqual(only('W1'));
    expect(shownBy(true, componentsNamed('Room'))).toEqual(shown(lookWith({ showSpaces: true })));
  });

  test('openings go by their hint', async () => {
    const holed = await federationOf([
      (writer) =>
        writer.opening(writer.element({ ifcClass: 'IfcWall', shapes: [block([0, 0, 0], [900, 200, 900])] }), {
          shapes: [block([100, -50, 100], [300, 250, 300])],
        }),
    ]);
    const countShown = (openings) =>
      restoreViewpoint(holed, viewpoint(1, { visibility: { byDefault: true, exceptions: [] }, shows: { openings } }))
        .look.appearance.isolated?.size;
    expect([true, false].map(countShown)).toEqual([2, undefined]);
  });
});

test.each([
  [{ fieldOfView: 60 }, 1, 2 * Math.tan(Math.PI / 6)],
  [{ fieldOfView: 60 }, 3, Math.tan(Math.PI / 6)],
])('a camera %j made twice as wide as high loses nothing in a picture of aspect %i', (lens, aspect, slope) => {
  const camera = { eye: [0, -9, 0], direction: [0, 1, 0], up: [0, 0, 1], aspect: 2, ...lens };
  expect(slopeOf(restoreViewpoint(federation, viewpoint(1, { camera }), aspect).camera)).toBeCloseTo(slope);
});
