import { imageInfoOf } from '../../base/files/image';
import { element, listElement, textElement, type XmlElement } from '../../base/files/xml';
import { isGlobalId } from '../../base/guid';
import type { Vec3 } from '../../geometry/vector';
import { withAllowedAngle } from '../topics/cameras';
import type { BcfCamera, Component, Viewpoint } from '../topics/topic';
import { STAND_IN_CAMERA } from './stand-ins';

export const BCF_VERSIONS = ['2.1', '3.0'] as const;
export type BcfVersion = (typeof BCF_VERSIONS)[number];

const xyz = (name: string, [x, y, z]: Vec3) =>
  element(name, {}, textElement('X', x), textElement('Y', y), textElement('Z', z));

/** A malformed GlobalId would make the file invalid, so it travels as the authoring tool's id. */
const componentElement = ({ guid, system, toolId }: Component) =>
  element(
    'Component',
    { IfcGuid: isGlobalId(guid) ? guid : undefined },
    textElement('OriginatingSystem', system),
    textElement('AuthoringToolId', toolId ?? (isGlobalId(guid) ? '' : guid)),
  );

function cameraElement(camera: BcfCamera, aspect: number | undefined): XmlElement {
  const pose = [
    xyz('CameraViewPoint', camera.eye),
    xyz('CameraDirection', camera.direction),
    xyz('CameraUpVector', camera.up),
  ];
  return 'height' in camera
    ? element(
        'OrthogonalCamera',
        {},
        pose,
        textElement('ViewToWorldScale', camera.height),
        textElement('AspectRatio', aspect),
      )
    : element(
        'PerspectiveCamera',
        {},
        pose,
        textElement('FieldOfView', camera.fieldOfView),
        textElement('AspectRatio', aspect),
      );
}

/** 3.0 wants exactly one. */
function cameraElements({ camera, secondCamera, snapshot }: Viewpoint, version: BcfVersion): XmlElement[] {
  if (version === '2.1')
    return [secondCamera, camera].flatMap((one) => (one ? [cameraElement(withAllowedAngle(one), undefined)] : []));
  const picture = snapshot && imageInfoOf(snapshot);
  return [cameraElement(camera ?? STAND_IN_CAMERA, camera?.aspect ?? (picture ? picture.width / picture.height : 1.5))];
}

function componentsElement({ selection, visibility, shows, coloring }: Viewpoint, version: BcfVersion): XmlElement {
  const hints = element('ViewSetupHints', {
    SpacesVisible: shows.spaces,
    SpaceBoundariesVisible: shows.spaceBoundaries,
    OpeningsVisible: shows.openings,
  });
  const colors = coloring.map(({ color, components }) => {
    const items = components.map(componentElement);
    return (
      items.length > 0 &&
      element('Color', { Color: color }, version === '2.1' ? items : element('Components', {}, items))
    );
  });
  return element(
    'Components',
    {},
    version === '2.1' && hints,
    listElement('Selection', selection.map(componentElement)),
    element(
      'Visibility',
      { DefaultVisibility: visibility.byDefault },
      version === '3.0' && hints,
      listElement('Exceptions', visibility.exceptions.map(componentElement)),
    ),
    listElement('Coloring', colors),
  );
}

/** Whether it says anything beyond its snapshot. */
export const hasView = ({
  camera,
  selection,
  visibility,
  shows,
  coloring,
  planes,
  lines,
  bitmaps,
}: Viewpoint): boolean =>
  camera !== undefined ||
  !visibility.byDefault ||
  Object.values(shows).includes(true) ||
  [selection, visibility.exceptions, coloring, planes, lines, bitmaps].some((list) => list.length > 0);

/** `storeImage` puts a bitmap in the archive, and gives its name. */
export function viewpointElement(
  viewpoint: Viewpoint,
  version: BcfVersion,
  storeImage: (bytes: Uint8Array, extension: string) => string,
): XmlElement {
  const bitmaps = viewpoint.bitmaps.map(({ bytes, location, normal, up, height }) => {
    const format = imageInfoOf(bytes)?.format ?? 'png';
    const kind = version === '2.1' ? textElement('Bitmap', format.toUpperCase()) : textElement('Format', format);
    return element(
      'Bitmap',
      {},
      kind,
      textElement('Reference', storeImage(bytes, format)),
      xyz('Location', location),
      xyz('Normal', normal),
      xyz('Up', up),
      textElement('Height', height),
    );
  });
  return element(
    'VisualizationInfo',
    { Guid: viewpoint.guid },
    componentsElement(viewpoint, version),
    cameraElements(viewpoint, version),
    listElement(
      'Lines',
      viewpoint.lines.map(([from, to]) => element('Line', {}, xyz('StartPoint', from), xyz('EndPoint', to))),
    ),
    listElement(
      'ClippingPlanes',
      viewpoint.planes.map(({ location, direction }) =>
        element('ClippingPlane', {}, xyz('Location', location), xyz('Direction', direction)),
      ),
    ),
    version === '2.1' ? bitmaps : listElement('Bitmaps', bitmaps),
  );
}
