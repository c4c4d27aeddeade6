import { negate } from '../../geometry/vector';
import { axesOf, type IfcFile } from './ifc-file';
import {
  isClosed,
  type Colour,
  type Extrusion,
  type Instance,
  type Mesh,
  type Profile,
  type Shape,
  type Solid,
  type Vec2,
} from './shapes';
import { DERIVED, list, real, text, UNSET, unset, type Ref } from './step';

/** Writes shapes as representations. */
export class ShapeWriter {
  /** Spares serialising the solids of an instance that is used again and again. */
  private readonly maps = new WeakMap<readonly Solid[], Ref>();

  constructor(
    private readonly file: IfcFile,
    private readonly context: Ref,
  ) {}

  /** The Representation attribute of a product. */
  body(shapes: readonly Shape[]): Ref {
    return this.productShape(this.bodyRepresentation(shapes));
  }

  footprint(curves: readonly Ref[]): Ref {
    const curveSet = this.file.add('IfcGeometricCurveSet', list(curves));
    return this.productShape(this.representation('FootPrint', 'GeometricCurveSet', [curveSet]));
  }

  private productShape(representation: Ref): Ref {
    return this.file.add('IfcProductDefinitionShape', UNSET, UNSET, list([representation]));
  }

  private representation(identifier: string, type: string, items: Ref[]): Ref {
    const inherited = [DERIVED, DERIVED, DERIVED, DERIVED];
    const attributes = [text(identifier), text('Model'), ...inherited, this.context, UNSET, '.MODEL_VIEW.', UNSET];
    const context = this.file.share('IfcGeometricRepresentationSubContext', ...attributes);
    return this.file.add('IfcShapeRepresentation', context, text(identifier), text(type), list(items));
  }

  /** A representation holds one type of item, so mixed shapes are each wrapped in a mapped item. */
  private bodyRepresentation(shapes: readonly Shape[]): Ref {
    const types = new Set(shapes.map((shape) => this.representationType(shape)));
    if (types.size > 1) return this.bodyRepresentation(shapes.map(asInstance));
    const items = shapes.map((shape) => (shape.kind === 'instance' ? this.mappedItem(shape) : this.solid(shape)));
    return this.representation('Body', [...types][0], items);
  }

  private representationType(shape: Shape): string {
    if (shape.kind === 'instance') return 'MappedRepresentation';
    if (shape.kind === 'extrusion') return 'SweptSolid';
    if (this.file.schema === 'IFC4') return 'Tessellation';
    return isClosed(shape) ? 'Brep' : 'SurfaceModel';
  }

  private mappedItem({ solids, placement, mirrored }: Instance): Ref {
    const { file } = this;
    const [x, y, z] = axesOf(placement);
    const [axis1, axis2, axis3] = [mirrored ? negate(x) : x, y, z].map((axis) => file.direction(axis));
    const origin = file.point(placement.origin ?? [0, 0, 0]);
    const target = file.share('IfcCartesianTransformationOperator3D', axis1, axis2, origin, real(1), axis3);
    return file.add('IfcMappedItem', this.representationMap(solids), target);
  }

  private representationMap(solids: readonly Solid[]): Ref {
    const { file } = this;
    const write = () => file.add('IfcRepresentationMap', file.frame(), this.bodyRepresentation(solids));
    const map = this.maps.get(solids) ?? file.once(JSON.stringify(solids, withoutNoise), write);
    this.maps.set(solids, map);
    return map;
  }

  private solid(solid: Solid): Ref {
    const item = solid.kind === 'extrusion' ? this.extrusion(solid) : this.mesh(solid);
    if (solid.colour) this.file.add('IfcStyledItem', item, list([this.style(solid.colour)]), UNSET);
    return item;
  }

  private extrusion({ profile, placement, depth }: Extrusion): Ref {
    const { file } = this;
    const up = file.direction([0, 0, 1]);
    return file.add('IfcExtrudedAreaSolid', this.profile(profile), file.frame(placement), up, file.length(depth));
  }

  private profile(profile: Profile): Ref {
    const { file } = this;
    const area = (entity: string, ...attributes: string[]) => file.share(entity, '.AREA.', UNSET, ...attributes);
    if (profile.kind === 'polygon') {
      const loop = (points: readonly Vec2[]) => file.polyline([...points, points[0]]);
      if (profile.holes.length === 0) return area('IfcArbitraryClosedProfileDef', loop(profile.outline));
      return area('IfcArbitraryProfileDefWithVoids', loop(profile.outline), list(profile.holes.map(loop)));
    }
    const centre = file.share('IfcAxis2Placement2D', file.point([0, 0]), UNSET);
    if (profile.kind === 'rectangle') {
      return area('IfcRectangleProfileDef', centre, file.length(profile.width), file.length(profile.height));
    }
    const { radius, innerRadius } = profile;
    if (!innerRadius) return area('IfcCircleProfileDef', centre, file.length(radius));
    return area('IfcCircleHollowProfileDef', centre, file.length(radius), file.length(radius - innerRadius));
  }

  private mesh(mesh: Mesh): Ref {
    return this.file.schema === 'IFC4' ? this.faceSet(mesh) : this.facets(mesh);
  }

  private faceSet(mesh: Mesh): Ref {
    const { file } = this;
    const points = file.add('IfcCartesianPointList3D', list(mesh.points.map((point) => file.coordinates(point))));
    const indices = list(mesh.triangles.map((triangle) => list(triangle.map((index) => index + 1))));
    return file.add('IfcTriangulatedFaceSet', points, UNSET, isClosed(mesh) ? '.T.' : '.F.', indices, UNSET);
  }

  private facets(mesh: Mesh): Ref {
    const { file } = this;
    const points = mesh.points.map((point) => file.point(point));
    const faces = mesh.triangles.map((triangle) => {
      const loop = file.add('IfcPolyLoop', list(triangle.map((index) => points[index])));
      return file.add('IfcFace', list([file.add('IfcFaceOuterBound', loop, '.T.')]));
    });
    if (isClosed(mesh)) return file.add('IfcFacetedBrep', file.add('IfcClosedShell', list(faces)));
    return file.add('IfcShellBasedSurfaceModel', list([file.add('IfcOpenShell', list(faces))]));
  }

  private style([red, green, blue, transparency = 0]: Colour): Ref {
    const { file } = this;
    const colour = file.share('IfcColourRgb', UNSET, real(red), real(green), real(blue));
    const rendering = file.share('IfcSurfaceStyleRendering', colour, real(transparency), ...unset(6), '.NOTDEFINED.');
    const style = file.share('IfcSurfaceStyle', UNSET, '.BOTH.', list([rendering]));
    return file.schema === 'IFC4' ? style : file.share('IfcPresentationStyleAssignment', list([style]));
  }
}

const asInstance = (shape: Shape): Instance =>
  shape.kind === 'instance' ? shape : { kind: 'instance', solids: [shape], placement: {}, mirrored: false };

const withoutNoise = (_key: string, value: unknown) => (typeof value === 'number' ? Math.round(value * 1e9) : value);
