/** From one representation item to plain solids, in the frame of its representation. */
import { translation } from '../../geometry/matrix';
import { joinMeshes, surfaceArea, type PlainMesh } from '../../geometry/mesh';
import { positionIn } from '../curves/axes';
import {
  deeper,
  invalid,
  lengthIn,
  nameEntity,
  need,
  needAll,
  readPoint,
  unsupported,
  type Reading,
} from '../curves/reading';
import { Entity } from '../step/entity';
import { readHalfSpace } from './half-space';
import { openShareOf } from './inside';
import { block, BOOLEAN_OPERATORS, combine, facets, moveBy, type Placed } from './plain';
import { facingOut, insideOut } from './polygons';
import { FaceReader, readBoundedSurface, readFaceSet } from './read-faces';
import { readPrimitive } from './read-primitives';
import { readExtrusion, readRevolution, readSectionedSpine, readSweptArea, readSweptDisk } from './read-sweeps';

/** With holes beyond both a share of its surface and an area in square metres, a solid is broken, and not merely cracked. */
const LARGEST_HOLES = { share: 0.02, area: 0.0025 };

function isBroken(mesh: PlainMesh): boolean {
  const share = openShareOf(mesh);
  return share > LARGEST_HOLES.share && share * surfaceArea(mesh) > LARGEST_HOLES.area;
}

function closedFacets(solid: Entity, mesh: PlainMesh, reading: Reading): Placed[] {
  const placed = facets(mesh);
  if (placed.some(({ solid: own }) => own.kind === 'facets' && isBroken(own.mesh)))
    reading.doubt(`${nameEntity(solid)} should be closed, but has faces missing.`);
  return placed;
}

/** A void faces inward, whichever way the file winds it. */
function readBrep(brep: Entity, reading: Reading): Placed[] {
  const reader = new FaceReader(reading);
  const [outer, ...voids] = [need(brep, 'Outer'), ...needAll(brep, 'Voids')].map((shell) => reader.readShell(shell));
  return closedFacets(
    brep,
    voids.length ? joinMeshes([facingOut(outer), ...voids.map(facingOut).map(insideOut)]) : outer,
    reading,
  );
}

/** A chain of clippings runs down the first operands, and may be hundreds long. */
function readBoolean(result: Entity, reading: Reading, nesting: number): Placed[] {
  const steps = new Map([[result.id, result]]);
  let first = need(result, 'FirstOperand');
  for (; first.isA('IfcBooleanResult'); first = need(first, 'FirstOperand')) {
    if (steps.has(first.id)) throw invalid(first, 'is defined by itself');
    steps.set(first.id, first);
  }
  return [...steps.values()].reduceRight(
    (solids, step) => {
      const operator = BOOLEAN_OPERATORS.find((one) => one === step.text('Operator'));
      if (!operator) throw invalid(step, 'names no operator');
      const second = need(step, 'SecondOperand');
      const whole = second.isA('IfcHalfSpaceSolid') ? undefined : readSolid(second, reading, nesting);
      if (operator === 'UNION') {
        if (!whole) throw invalid(step, 'has no bounds');
        const all = [...solids, ...whole];
        return all.length > 1 ? [combine(operator, all[0], all.slice(1))] : all;
      }
      return solids.flatMap((solid) => {
        const others = whole ?? readHalfSpace(second, solid, reading);
        return operator === 'DIFFERENCE'
          ? combine(operator, solid, others)
          : others.map((other) => combine(operator, solid, [other]));
      });
    },
    readSolid(first, reading, nesting),
  );
}

function readUnpositioned(item: Entity, reading: Reading): Placed[] | undefined {
  if (item.isA('IfcExtrudedAreaSolid')) return readExtrusion(item, reading);
  if (item.isA('IfcRevolvedAreaSolid')) return readRevolution(item, reading);
  if (item.isA('IfcDirectrixDerivedReferenceSweptAreaSolid'))
    reading.doubt(`${nameEntity(item)} was swept without any cant.`);
  if (item.isA('IfcSweptAreaSolid')) return readSweptArea(item, reading);
  return item.isA('IfcCsgPrimitive3D') ? readPrimitive(item, reading) : undefined;
}

/** Items that draw or light something, and have neither surface nor volume. */
// prettier-ignore
const BODILESS = [
  'IfcCurve', 'IfcPoint', 'IfcVertex', 'IfcEdge', 'IfcPath', 'IfcLoop', 'IfcPlacement', 'IfcTextLiteral',
  'IfcAnnotationFillArea', 'IfcStyledItem', 'IfcLightSource', 'IfcDefinedSymbol', 'IfcDraughtingCallout',
  'IfcPlanarExtent', 'IfcSegment', 'IfcCompositeCurveSegment', 'IfcDirection', 'IfcVector', 'IfcGeometricCurveSet',
  'IfcAnnotationSurface', 'IfcFillAreaStyleHatching', 'IfcFillAreaStyleTiles', 'IfcFillAreaStyleTileSymbolWithStyle',
  'IfcOneDirectionRepeatFactor',
];

const drawsOnly = (item: Entity): boolean => BODILESS.some((className) => item.isA(className));

export const isBodiless = (item: Entity): boolean =>
  drawsOnly(item) || (item.isA('IfcGeometricSet') && item.linked('Elements').every(drawsOnly));

/** Throws `Unread`. */
export function readSolid(item: Entity, reading: Reading, outerNesting = 0): Placed[] {
  const nesting = deeper(item, outerNesting);
  const swept = readUnpositioned(item, reading);
  if (swept) return swept.map((placed) => moveBy(positionIn(item, reading), placed));
  if (item.isA('IfcManifoldSolidBrep')) return readBrep(item, reading);
  if (item.isA('IfcTessellatedFaceSet')) {
    const mesh = readFaceSet(item, reading);
    return item.literal('Closed')?.value === true ? closedFacets(item, mesh, reading) : facets(mesh);
  }
  if (item.isA('IfcBooleanResult')) return readBoolean(item, reading, nesting);
  if (item.isA('IfcCsgSolid')) return readSolid(need(item, 'TreeRootExpression'), reading, nesting);
  if (item.isA('IfcSweptDiskSolid')) return readSweptDisk(item, reading);
  if (item.isA('IfcSectionedSpine')) return readSectionedSpine(item, reading);
  if (item.isA('IfcConnectedFaceSet')) return facets(new FaceReader(reading).readShell(item));
  if (item.isA('IfcFace')) return facets(new FaceReader(reading).readFaces([item]));
  if (item.isA('IfcSurface')) return facets(readBoundedSurface(item, reading));
  if (item.isA('IfcBoundingBox')) {
    const [x, y, z] = ['XDim', 'YDim', 'ZDim'].map((name) => lengthIn(item, name, reading));
    return [moveBy(translation(readPoint(need(item, 'Corner'), reading)), block([0, 0, 0, x, y, z]))];
  }
  if (isBodiless(item)) return [];
  const members = ['SbsmBoundary', 'FbsmFaces', 'Elements'].find((name) => item.has(name));
  if (!members) throw unsupported(item, 'IfcRepresentationItem');
  return needAll(item, members).flatMap((member) => readSolid(member, reading, nesting));
}
