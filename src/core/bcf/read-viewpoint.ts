import { addTo } from '../collections';
import { cross, length, normalize } from '../geometry/vector';
import { parseNumber } from '../units';
import { uprightFor } from '../view/camera';
import type { XmlNode } from '../xml-reader';
import { readFlag, readVector } from './read-values';
import { BLANK_VIEWPOINT, type BcfCamera, type Bitmap, type Component, type Viewpoint } from './topic';

function readCamera(node: XmlNode): BcfCamera[] {
  const [eye, direction, given] = ['CameraViewPoint', 'CameraDirection', 'CameraUpVector'].map((name) =>
    readVector(node.first(name)),
  );
  if (!eye || !direction || length(direction) === 0) return [];
  const positive = (name: string, below = Infinity) => {
    const value = parseNumber(node.textOf(name)) ?? 0;
    return value > 0 && value < below ? value : undefined;
  };
  const isUsable = given && length(cross(normalize(direction), normalize(given))) > 1e-6;
  const pose = {
    eye,
    direction,
    up: isUsable ? given : uprightFor(normalize(direction)),
    aspect: positive('AspectRatio'),
  };
  return [
    node.name === 'PerspectiveCamera'
      ? { ...pose, fieldOfView: positive('FieldOfView', 180) ?? 60 }
      : { ...pose, height: positive('ViewToWorldScale') ?? 10 },
  ];
}

function readComponent(node: XmlNode): Component {
  const [system, toolId] = [node.textOf('OriginatingSystem'), node.textOf('AuthoringToolId')];
  return { guid: node.attributes.IfcGuid?.trim() ?? '', ...(system && { system }), ...(toolId && { toolId }) };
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
  const isIsolating =
    hidden.length === 0 &&
    nodes.some(
      (node) => readFlag(node.attributes.Visible, false) && !selected.includes(node) && !node.attributes.Color,
    );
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

function readComponents(node: XmlNode, version: string): Components {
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
      return color && components.length ? [{ color, components }] : [];
    }),
  };
}

/** `readImage` warns of a picture that is absent. */
export async function readView(
  root: XmlNode,
  version: string,
  readImage: (reference: string) => Promise<Uint8Array | undefined>,
): Promise<Partial<Viewpoint>> {
  const [camera, secondCamera] = [...root.all('PerspectiveCamera'), ...root.all('OrthogonalCamera')].flatMap(
    readCamera,
  );
  const components = root.first('Components');
  const bitmaps: Bitmap[] = [];
  for (const node of [...root.all('Bitmap'), ...root.all('Bitmaps'), ...root.all('Bitmaps', 'Bitmap')].filter((one) =>
    one.first('Reference'),
  )) {
    const bytes = await readImage(node.textOf('Reference'));
    const [location, normal, up] = ['Location', 'Normal', 'Up'].map((name) => readVector(node.first(name)));
    if (bytes && location && normal && up)
      bitmaps.push({ bytes, location, normal, up, height: parseNumber(node.textOf('Height')) ?? 1 });
  }
  const pairsIn = (path: string[], first: string, second: string) =>
    root.all(...path).flatMap((node): Viewpoint['lines'] => {
      const [one, other] = [readVector(node.first(first)), readVector(node.first(second))];
      return one && other ? [[one, other]] : [];
    });
  return {
    ...(components && readComponents(components, version)),
    ...(camera && { camera }),
    ...(secondCamera && { secondCamera }),
    planes: pairsIn(['ClippingPlanes', 'ClippingPlane'], 'Location', 'Direction')
      .filter(([, direction]) => length(direction) > 0)
      .map(([location, direction]) => ({ location, direction })),
    lines: pairsIn(['Lines', 'Line'], 'StartPoint', 'EndPoint'),
    bitmaps,
  };
}
