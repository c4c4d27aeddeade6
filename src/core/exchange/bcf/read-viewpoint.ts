import { addTo } from '../../base/collections';
import type { XmlNode } from '../../base/files/xml-reader';
import { isGlobalId } from '../../base/guid';
import { uprightFor } from '../../geometry/camera';
import { cross, length, normalize, type Vec3 } from '../../geometry/vector';
import { BLANK_VIEWPOINT, type BcfCamera, type Bitmap, type Component, type Viewpoint } from '../topics/topic';
import { readFlag, readNumber, readVector } from './read-values';
import { isStandInCamera } from './stand-ins';

type Warn = (problem: string) => void;

const isDirection = (vector: Vec3 | undefined): vector is Vec3 =>
  vector !== undefined && length(vector) > 1e-100 && length(vector) < 1e100;

function readCamera(node: XmlNode | undefined, warn: Warn): BcfCamera[] {
  if (!node?.children.length) return [];
  const [eye, direction, given] = ['CameraViewPoint', 'CameraDirection', 'CameraUpVector'].map((name) =>
    readVector(node.first(name)),
  );
  if (!eye || !isDirection(direction)) {
    warn('a camera has no position or no direction, and was left out.');
    return [];
  }
  const positive = (name: string, below = Infinity) => {
    const value = readNumber(node.textOf(name)) ?? 0;
    return value > 0 && value < below ? value : undefined;
  };
  const assumed = (value: number, what: string) => {
    warn(`a camera has no usable ${what}, and was given ${value}.`);
    return value;
  };
  const isUsable = isDirection(given) && length(cross(normalize(direction), normalize(given))) > 1e-6;
  const pose = {
    eye,
    direction,
    up: isUsable ? given : uprightFor(normalize(direction)),
    aspect: positive('AspectRatio'),
  };
  const camera =
    node.name === 'PerspectiveCamera'
      ? { ...pose, fieldOfView: positive('FieldOfView', 180) ?? assumed(60, 'field of view') }
      : { ...pose, height: positive('ViewToWorldScale') ?? assumed(10, 'height in metres') };
  return isStandInCamera(camera) ? [] : [camera];
}

/** Solibri tells elements with one GlobalId apart by a point and a number. Any such id is kept as the tool's own. */
function readComponent(node: XmlNode): Component {
  const written = node.attributes.IfcGuid?.trim() ?? '';
  const plain = written.replace(/\.\d+$/, '');
  const guid = isGlobalId(plain) ? plain : written;
  const [system, toolId] = [
    node.textOf('OriginatingSystem'),
    node.textOf('AuthoringToolId') || (guid === written ? '' : written),
  ];
  return { guid, ...(system && { system }), ...(toolId && { toolId }) };
}

function readColor(text = ''): string | undefined {
  const digits = text.trim().replace('#', '').toUpperCase();
  return /^([\dA-F]{2})?[\dA-F]{6}$/.test(digits) ? digits : undefined;
}

type Components = Pick<Viewpoint, 'selection' | 'visibility' | 'shows' | 'coloring'>;

/**
 * Before 2.1, one list said everything. In 1.0 it was what is selected. In 2.0 it names the hidden components if there
 * are any; a list of visible ones that are neither selected nor coloured can only mean that the rest is hidden.
 */
function readFlatList(nodes: XmlNode[], isFirstVersion: boolean): Components {
  const flagged = (name: string, byDefault: boolean, wanted: boolean) =>
    nodes.filter((node) => readFlag(node.attributes[name], byDefault) === wanted);
  const hidden = flagged('Visible', true, false);
  const selected = flagged(
    'Selected',
    isFirstVersion || nodes.every(({ attributes }) => Object.keys(attributes).every((name) => name === 'IfcGuid')),
    true,
  );
  const isSelected = new Set(selected);
  const isIsolating =
    hidden.length === 0 &&
    nodes.some((node) => readFlag(node.attributes.Visible, false) && !isSelected.has(node) && !node.attributes.Color);
  const colors = new Map<string, Component[]>();
  for (const node of nodes) {
    const color = readColor(node.attributes.Color);
    if (color) addTo(colors, color, readComponent(node));
  }
  return {
    selection: selected.map(readComponent),
    visibility: { byDefault: !isIsolating, exceptions: (isIsolating ? nodes : hidden).map(readComponent) },
    shows: BLANK_VIEWPOINT.shows,
    coloring: [...colors].map(([color, components]) => ({ color, components })),
  };
}

function readComponents(node: XmlNode, version: string, warn: Warn): Components {
  if (node.first('Component')) return readFlatList(node.all('Component'), version === '1.0');
  const visibility = node.first('Visibility');
  const hints = (node.first('ViewSetupHints') ?? visibility?.first('ViewSetupHints'))?.attributes ?? {};
  const exceptions = node.all('Visibility', 'Exceptions', 'Component').map(readComponent);
  return {
    selection: node.all('Selection', 'Component').map(readComponent),
    visibility: {
      byDefault:
        !visibility || readFlag(visibility.attributes.DefaultVisibility, version < '3' && exceptions.length === 0),
      exceptions,
    },
    shows: {
      spaces: readFlag(hints.SpacesVisible, false),
      spaceBoundaries: readFlag(hints.SpaceBoundariesVisible, false),
      openings: readFlag(hints.OpeningsVisible, false),
    },
    coloring: node.all('Coloring', 'Color').flatMap((one) => {
      const color = readColor(one.attributes.Color);
      const components = [...one.all('Component'), ...one.all('Components', 'Component')].map(readComponent);
      if (!color && components.length) warn('a colour is not hexadecimal, and was left out.');
      return color && components.length ? [{ color, components }] : [];
    }),
  };
}

/** `readImage` warns of a picture that is absent. */
export async function readView(
  root: XmlNode,
  version: string,
  readImage: (reference: string) => Promise<Uint8Array | undefined>,
  warn: Warn,
): Promise<Partial<Viewpoint>> {
  const [camera, secondCamera] = ['PerspectiveCamera', 'OrthogonalCamera'].flatMap((name) =>
    readCamera(root.first(name), warn),
  );
  const components = root.first('Components');
  const bitmaps: Bitmap[] = [];
  for (const node of [...root.all('Bitmap'), ...root.all('Bitmaps'), ...root.all('Bitmaps', 'Bitmap')].filter((one) =>
    one.first('Reference'),
  )) {
    const bytes = await readImage(node.textOf('Reference'));
    const [location, normal, up] = ['Location', 'Normal', 'Up'].map((name) => readVector(node.first(name)));
    const height = readNumber(node.textOf('Height'));
    if (!location || !normal || !up || height === undefined) warn('a bitmap has no place, and was left out.');
    else if (bytes) bitmaps.push({ bytes, location, normal, up, height });
  }
  const pairsIn = (path: string[], first: string, second: string, what: string) =>
    root.all(...path).flatMap((node): Viewpoint['lines'] => {
      const [one, other] = [readVector(node.first(first)), readVector(node.first(second))];
      if (one && other && (second !== 'Direction' || isDirection(other))) return [[one, other]];
      warn(`a ${what} has no usable coordinates, and was left out.`);
      return [];
    });
  return {
    ...(components && readComponents(components, version, warn)),
    ...(camera && { camera }),
    ...(secondCamera && { secondCamera }),
    planes: pairsIn(['ClippingPlanes', 'ClippingPlane'], 'Location', 'Direction', 'clipping plane').map(
      ([location, direction]) => ({ location, direction }),
    ),
    lines: pairsIn(['Lines', 'Line'], 'StartPoint', 'EndPoint', 'line'),
    bitmaps,
  };
}
