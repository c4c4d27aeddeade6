/** The shapes of a fragments file as STEP entities. Each mesh is written once, and placed wherever it is used. */
import { getOrCreate, range } from '../../base/collections';
import { column, type Matrix } from '../../geometry/matrix';
import type { Mesh } from '../../geometry/mesh';
import { length, pointAt, scale, type Vec3 } from '../../geometry/vector';
import { DERIVED, list, real, StepFile, text, UNSET, type Ref } from '../write/step';
import type { Item } from './open-fragments';

export class ShapeSteps {
  readonly context: Ref;
  private readonly body: Ref;
  private readonly origin: Ref;
  private readonly maps = new Map<Mesh, Map<string, Ref>>();

  /** `metres` is the file's unit of length. */
  constructor(
    private readonly file: StepFile,
    private readonly metres: number,
  ) {
    this.origin = this.axesAt([0, 0, 0]);
    this.context = file.add(
      'IfcGeometricRepresentationContext',
      UNSET,
      text('Model'),
      '3',
      '1.E-5',
      this.origin,
      UNSET,
    );
    this.body = file.add(
      'IfcGeometricRepresentationSubContext',
      text('Body'),
      text('Model'),
      ...range(4).map(() => DERIVED),
      this.context,
      UNSET,
      '.MODEL_VIEW.',
      UNSET,
    );
  }

  placementAt(point: Vec3): Ref {
    return this.file.share('IfcLocalPlacement', UNSET, this.axesAt(point));
  }

  shapeOf({ parts }: Item): Ref {
    const items = parts.map((part) => this.file.add('IfcMappedItem', this.mapOf(part), this.operatorOf(part.matrix)));
    return this.file.add(
      'IfcProductDefinitionShape',
      UNSET,
      UNSET,
      list([this.representation('MappedRepresentation', items)]),
    );
  }

  private coordinates(point: Vec3): string {
    return list(scale(point, 1 / this.metres).map(real));
  }

  private axesAt(point: Vec3): Ref {
    return this.file.share(
      'IfcAxis2Placement3D',
      this.file.share('IfcCartesianPoint', this.coordinates(point)),
      UNSET,
      UNSET,
    );
  }

  private representation(kind: string, items: Ref[]): Ref {
    return this.file.add('IfcShapeRepresentation', this.body, text('Body'), text(kind), list(items));
  }

  private operatorOf(matrix: Matrix): Ref {
    const { file } = this;
    const [x, y, z] = range(3).map((axis) => file.share('IfcDirection', list(column(matrix, axis).map(real))));
    const [sx, sy, sz] = range(3).map((axis) => real(+length(column(matrix, axis)).toFixed(5)));
    const origin = file.add('IfcCartesianPoint', this.coordinates(column(matrix, 3)));
    return file.add('IfcCartesianTransformationOperator3DnonUniform', x, y, origin, sx, z, sy, sz);
  }

  private mapOf({ mesh, color }: Item['parts'][0]): Ref {
    const { file } = this;
    return getOrCreate(
      getOrCreate(this.maps, mesh, () => new Map<string, Ref>()),
      String(color),
      () => {
        const points = range(mesh.positions.length / 3).map((index) =>
          this.coordinates(pointAt(mesh.positions, index)),
        );
        const faces = range(mesh.indices.length / 3).map((index) =>
          list(pointAt(mesh.indices, index).map((corner) => corner + 1)),
        );
        const item = file.add(
          'IfcTriangulatedFaceSet',
          file.add('IfcCartesianPointList3D', list(points)),
          UNSET,
          UNSET,
          list(faces),
          UNSET,
        );
        if (color) {
          const [red, green, blue, opacity] = color.map((channel) => channel / 255);
          const shading = file.share(
            'IfcSurfaceStyleShading',
            file.share('IfcColourRgb', UNSET, ...[red, green, blue].map(real)),
            real(1 - opacity),
          );
          file.add(
            'IfcStyledItem',
            item,
            list([file.share('IfcSurfaceStyle', UNSET, '.BOTH.', list([shading]))]),
            UNSET,
          );
        }
        return file.add('IfcRepresentationMap', this.origin, this.representation('Tessellation', [item]));
      },
    );
  }
}
