/** Blocks, cylinders, cones, pyramids and spheres, each in its own Position. */
import { inPlan } from '../../geometry/planar';
import type { Vec3 } from '../../geometry/vector';
import { ovalLoop } from '../curves/arcs';
import { TURN } from '../curves/curve';
import { lengthIn, unsupported, type Reading } from '../curves/reading';
import { Entity } from '../step/entity';
import { addPatch } from './curved-face';
import { block, facets, prism, type Placed } from './plain';
import { loft, PolygonMesh } from './polygons';
import { sphere } from './surfaces';

const tapering = (base: Vec3[], apex: Vec3): Placed[] => facets(loft([[base], [base.map(() => apex)]]));

export function readPrimitive(solid: Entity, reading: Reading): Placed[] {
  const size = (name: string) => lengthIn(solid, name, reading);
  const circle = (name: string) => ovalLoop(size(name), size(name), reading);
  switch (solid.className) {
    case 'IfcBlock':
      return [block([0, 0, 0, size('XLength'), size('YLength'), size('ZLength')])];
    case 'IfcRightCircularCylinder':
      return [prism([circle('Radius').map(inPlan)], [0, 0, size('Height')])];
    case 'IfcRightCircularCone':
      return tapering(circle('BottomRadius'), [0, 0, size('Height')]);
    case 'IfcRectangularPyramid': {
      const [x, y] = [size('XLength'), size('YLength')];
      // prettier-ignore
      return tapering([[0, 0, 0], [x, 0, 0], [x, y, 0], [0, y, 0]], [x / 2, y / 2, size('Height')]);
    }
    case 'IfcSphere': {
      const mesh = new PolygonMesh();
      addPatch(mesh, sphere(size('Radius')), [0, -Math.PI / 2], [TURN, Math.PI / 2], reading);
      return facets(mesh);
    }
    default:
      throw unsupported(solid, 'IfcCsgPrimitive3D');
  }
}
