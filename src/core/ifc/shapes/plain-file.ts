/** Plain solids as the simplest IFC that says them, for web-ifc to mesh. Each is the whole body of a product of its own. */
import { range } from '../../base/collections';
import { growBox } from '../../geometry/box';
import { column, compose, IDENTITY, transformPoint, type Matrix } from '../../geometry/matrix';
import type { Vec2 } from '../../geometry/planar';
import { orient } from '../../geometry/solid/orient';
import { length, normalize, pointAt, type Vec3 } from '../../geometry/vector';
import { block, moveBy, type Plain } from '../solids/plain';
import { facingOut } from '../solids/polygons';

const HEADER =
  "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('IFC4'));ENDSEC;DATA;";

/** To nine decimals, which is quicker to write than every digit. */
const real = (value: number): string => (Number.isInteger(value) ? `${value}.` : value.toFixed(9));

export class PlainFile {
  private readonly lines = [HEADER];
  private readonly origin: string;
  private readonly placement: string;

  /** Web-ifc's tolerances are in the file's units, so `unitsPerMetre` decides how fine a detail it tells apart. */
  constructor(private readonly unitsPerMetre: number) {
    this.origin = this.axes(IDENTITY);
    this.placement = this.add(`IFCLOCALPLACEMENT($,${this.origin})`);
  }

  /** Returns the product's id. Cutters become its openings, since those may be thousands and operands nest. */
  addProduct(solid: Plain): number {
    const isCut = solid.kind === 'combination' && solid.operator === 'DIFFERENCE';
    const product = this.product('IFCBUILDINGELEMENTPROXY', this.item(isCut ? solid.first : solid, IDENTITY));
    for (const other of isCut ? solid.others : [])
      this.add(
        `IFCRELVOIDSELEMENT('',$,$,$,${product},${this.product('IFCOPENINGELEMENT', this.item(other.solid, other.matrix))})`,
      );
    return Number(product.slice(1));
  }

  toBytes(): Uint8Array {
    return new TextEncoder().encode(`${this.lines.join('\n')}\nENDSEC;END-ISO-10303-21;`);
  }

  private add(statement: string): string {
    const reference = `#${this.lines.length}`;
    this.lines.push(`${reference}=${statement};`);
    return reference;
  }

  private product(className: string, item: string): string {
    const body = this.add(`IFCSHAPEREPRESENTATION($,'Body','CSG',(${item}))`);
    return this.add(
      `${className}('',$,$,$,$,${this.placement},${this.add(`IFCPRODUCTDEFINITIONSHAPE($,$,(${body}))`)},$,$)`,
    );
  }

  private coordinates(point: readonly number[]): string {
    return `(${point.map((value) => real(value * this.unitsPerMetre)).join()})`;
  }

  private direction(vector: Vec3): string {
    return this.add(`IFCDIRECTION((${vector.map((value) => value.toFixed(15)).join()}))`);
  }

  private axes(matrix: Matrix): string {
    const location = this.add(`IFCCARTESIANPOINT(${this.coordinates(column(matrix, 3))})`);
    return this.add(
      `IFCAXIS2PLACEMENT3D(${location},${this.direction(column(matrix, 2))},${this.direction(column(matrix, 0))})`,
    );
  }

  private loop(points: Vec2[]): string {
    const references = points.map((point) => this.add(`IFCCARTESIANPOINT(${this.coordinates(point)})`));
    return this.add(`IFCPOLYLINE((${references.join()},${references[0]}))`);
  }

  private item(solid: Plain, matrix: Matrix): string {
    if (solid.kind === 'prism') {
      const [outline, ...holes] = solid.region.map((loop) => this.loop(loop));
      const profile = holes.length
        ? this.add(`IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,${outline},(${holes.join()}))`)
        : this.add(`IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,${outline})`);
      const position = matrix === IDENTITY ? this.origin : this.axes(matrix);
      const depth = real(length(solid.sweep) * this.unitsPerMetre);
      return this.add(
        `IFCEXTRUDEDAREASOLID(${profile},${position},${this.direction(normalize(solid.sweep))},${depth})`,
      );
    }
    if (solid.kind === 'facets') {
      const { positions, indices } = facingOut(orient(solid.mesh));
      const points = range(positions.length / 3).map((i) =>
        this.coordinates(transformPoint(matrix, pointAt(positions, i))),
      );
      const triangles = range(indices.length / 3).map(
        (i) =>
          `(${pointAt(indices, i)
            .map((index) => index + 1)
            .join()})`,
      );
      const list = this.add(`IFCCARTESIANPOINTLIST3D((${points.join()}))`);
      return this.add(`IFCTRIANGULATEDFACESET(${list},$,.T.,(${triangles.join()}),$)`);
    }
    return solid.others.reduce(
      (first, other) => {
        const second = this.item(other.solid, compose(matrix, other.matrix));
        if (solid.operator !== 'INTERSECTION')
          return this.add(`IFCBOOLEANRESULT(.${solid.operator}.,${first},${second})`);
        // Web-ifc has no intersection. It is what is left of the first once all that is outside the second has gone.
        const around = moveBy(matrix, block(growBox(solid.box, 0.1)));
        const outside = this.add(`IFCBOOLEANRESULT(.DIFFERENCE.,${this.item(around.solid, around.matrix)},${second})`);
        return this.add(`IFCBOOLEANRESULT(.DIFFERENCE.,${first},${outside})`);
      },
      this.item(solid.first, matrix),
    );
  }
}
