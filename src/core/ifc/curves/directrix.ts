/** The stretch of its directrix that a solid is swept along. */
import { Entity } from '../step/entity';
import { byDistance, finely } from './alignment';
import { portionOf, stretchOf, type Curve } from './curve';
import { readCurve } from './read-curve';
import { nameEntity, need, type Reading } from './reading';

/** A share of the whole by which a parameter may miss an end and still mean it. */
const NEAR_END = 2e-3;

/**
 * What exporters write for the whole of a curve: the standard's parameter with arcs in radians or in degrees, the length,
 * or the number of segments.
 */
function spansOfWhole(entity: Entity, reading: Reading): number[] {
  const segments = entity.linked('Segments').flatMap((segment) => segment.one('ParentCurve') ?? []);
  const pieces = (segments.length ? segments : [entity]).map((piece) => {
    const { start, end } = readCurve(piece, reading);
    return { size: end - start, isArc: piece.one('BasisCurve')?.isA('IfcConic') };
  });
  const sumWith = (perRadian: number) =>
    pieces.reduce((sum, { size, isArc }) => sum + size * (isArc ? perRadian : 1), 0);
  const measured = byDistance(readCurve(entity, finely(reading))).end / reading.metres;
  return [sumWith(1), sumWith(180 / Math.PI), measured, entity.isA('IfcTrimmedCurve') ? 1 : segments.length];
}

export function readDirectrix(solid: Entity, reading: Reading): Curve {
  const entity = need(solid, 'Directrix');
  const curve = readCurve(entity, reading);
  const [start, end] = [solid.number('StartParam'), solid.number('EndParam')];
  if (start === undefined && end === undefined) return curve;
  if (curve.isByDistance || solid.literal('EndParam')?.typeName.endsWith('LENGTHMEASURE')) {
    const measured = curve.isByDistance ? curve : byDistance(readCurve(entity, finely(reading)));
    return stretchOf(measured, (start ?? 0) * reading.metres, end === undefined ? measured.end : end * reading.metres);
  }
  const { unit = 1, offset = 0 } = curve;
  const [from, to] = [
    start === undefined ? curve.start : start * unit - offset,
    end === undefined ? curve.end : end * unit - offset,
  ];
  if (entity.isA('IfcLine')) return stretchOf(curve, from, to);
  if (curve.isPeriodic) return portionOf(curve, from, to, true);

  const slack = NEAR_END * (curve.end - curve.start);
  if (from <= curve.start + slack && to >= curve.end - slack) return curve;
  if (spansOfWhole(entity, reading).some((whole) => Math.abs(Math.abs(to - from) / unit - whole) <= NEAR_END * whole))
    return curve;
  // By the standard that is the first piece alone, but some exporters mean the whole by it.
  const isZeroToOne = start === 0 && end === 1;
  const isWithin = from >= curve.start - slack && to <= curve.end + slack && from < to;
  if (!isWithin || isZeroToOne)
    reading.doubt(`It is unclear how much of its path ${nameEntity(solid)} is meant to cover.`);
  const isWhole = !isWithin || (isZeroToOne && !entity.isA('IfcPolyline'));
  return isWhole ? curve : stretchOf(curve, Math.max(from, curve.start), Math.min(to, curve.end));
}
