import type { Vec3 } from '../geometry/vector';
import { eyeOf, heightOf, slopeOf, type Camera } from '../view/camera';
import { element, textElement, type XmlContent, type XmlElement } from '../xml';
import type { Component, Viewpoint } from './topic';

export const isIfcGuid = (text: string): boolean => /^[0-9A-Za-z_$]{22}$/.test(text);

const xyz = (name: string, [x, y, z]: Vec3) =>
  element(name, {}, textElement('X', x), textElement('Y', y), textElement('Z', z));

/** A malformed GlobalId would make the file invalid, so it travels as the authoring tool's id. */
const component = ({ guid }: Component) =>
  isIfcGuid(guid)
    ? element('Component', { IfcGuid: guid })
    : element('Component', {}, textElement('AuthoringToolId', guid));

/** BCF 2.1 allows no empty list. */
const listOf = (name: string, items: XmlElement[], attributes = {}): XmlContent =>
  items.length > 0 && element(name, attributes, items);

/** BCF 2.1 allows 45 to 60 degrees. Outside that, the eye moves so that the target keeps its framing. */
function withAllowedAngle(camera: Camera): Camera {
  const fieldOfView = Math.max(45, Math.min(60, camera.fieldOfView));
  return { ...camera, fieldOfView, distance: (camera.distance * slopeOf(camera)) / slopeOf({ fieldOfView }) };
}

function cameraElement(given: Camera): XmlElement {
  const camera = given.isOrthographic ? given : withAllowedAngle(given);
  const pose = [
    xyz('CameraViewPoint', eyeOf(camera)),
    xyz('CameraDirection', camera.direction),
    xyz('CameraUpVector', camera.up),
  ];
  return camera.isOrthographic
    ? element('OrthogonalCamera', {}, pose, textElement('ViewToWorldScale', heightOf(camera)))
    : element('PerspectiveCamera', {}, pose, textElement('FieldOfView', camera.fieldOfView));
}

export function viewpointElement({ guid, camera, selection, visibility, coloring }: Viewpoint): XmlElement {
  const colors = coloring
    .filter(({ components }) => components.length > 0)
    .map(({ color, components }) =>
      element('Color', { Color: color.replace('#', '').toUpperCase() }, components.map(component)),
    );
  return element(
    'VisualizationInfo',
    { Guid: guid },
    element(
      'Components',
      {},
      listOf('Selection', selection.map(component)),
      element(
        'Visibility',
        { DefaultVisibility: visibility.byDefault },
        listOf('Exceptions', visibility.exceptions.map(component)),
      ),
      listOf('Coloring', colors),
    ),
    cameraElement(camera),
  );
}
