/** Colours elements by a column's values: a palette for categories, and a ramp for numbers. */
import { addTo, range } from '../../base/collections';
import { mapInSteps, sortInSteps, type Steps } from '../../base/steps';
import { compareText } from '../../base/text';
import type { UnitSystem } from '../../base/units';
import { mixColors, paletteColor, type Color } from '../../geometry/color';
import { elementId, type ElementId, type Federation } from '../../model/federation/federation';
import type { PropertyValue } from '../../model/model';
import { formatCell, readerOf, type Column } from '../../query/column';
import { hasShape } from '../../model/shapes';
import type { Legend } from './look';

interface LegendEntry {
  label: string;
  color: Color;
  elements: ElementId[];
}

export interface Coloring {
  colors: Map<ElementId, Color>;
  /** Under a ramp, only the elements with no number. */
  entries: LegendEntry[];
  /** The least number, the quartiles of the distinct numbers, and the greatest. */
  ramp?: { stops: Legend['entries'] };
}

/** Viridis, which keeps its order in grey and under colour blindness. */
export const RAMP: Color[] = ['#440154', '#3b528b', '#21918c', '#5ec962', '#fde725'];
const NO_VALUE: Color = '#c4c8d0';
/** A column with no more distinct numbers than this is treated as categories. */
const FEW_NUMBERS = 6;

function rampColor(share: number): Color {
  const place = Math.max(0, Math.min(1, share)) * (RAMP.length - 1);
  return mixColors(RAMP[Math.floor(place)], RAMP[Math.ceil(place)], place % 1);
}

export function* colorByColumn(federation: Federation, column: Column, units: UnitSystem): Steps<Coloring> {
  const byValue = new Map<PropertyValue, ElementId[]>();
  const modelColors = new Map<PropertyValue, Color>();
  let show = (value: PropertyValue) => String(value);
  for (const member of federation.members) {
    const read = readerOf(federation, member, column);
    if (column.field === 'model') modelColors.set(member.name, member.color);
    yield* mapInSteps(range(member.model.elements.count), (row) => {
      if (!hasShape(member.model.shapes, row)) return;
      const cell = read(row);
      if (typeof cell.value === 'number' && !byValue.has(cell.value))
        show = (value) => formatCell({ ...cell, value }, units);
      addTo(byValue, cell.value, elementId(member.id, row));
    });
  }

  const values = [...byValue.keys()].filter((value) => value !== null);
  const numbers = values.filter((value) => typeof value === 'number').sort((p, q) => p - q);
  const isRamp = numbers.length > FEW_NUMBERS && numbers.length > values.length / 2;
  const labelOf = (value: PropertyValue) => (typeof value === 'number' ? show(value) : formatCell({ value }, units));
  const others = values.filter((value) => typeof value !== 'number');
  const categories = [
    ...(isRamp ? [] : numbers),
    ...(yield* sortInSteps(others, (p, q) => compareText(String(p), String(q)))),
  ];
  const entries = categories.map((value, index): LegendEntry => ({
    label: labelOf(value),
    color: modelColors.get(value) ?? paletteColor(index),
    elements: byValue.get(value) ?? [],
  }));
  if (byValue.has(null)) entries.push({ label: 'No value', color: NO_VALUE, elements: byValue.get(null) ?? [] });

  const colors = new Map<ElementId, Color>();
  const paint = (elements: ElementId[], color: Color) => elements.forEach((id) => colors.set(id, color));
  yield* mapInSteps(entries, ({ elements, color }) => paint(elements, color));
  // By rank, since on an even scale one huge element leaves all the others in the first colour.
  yield* mapInSteps(isRamp ? numbers : [], (value, rank) =>
    paint(byValue.get(value) ?? [], rampColor(rank / (numbers.length - 1))),
  );
  const stopAt = (color: Color, i: number) => ({
    color,
    label: show(numbers[Math.round(((numbers.length - 1) * i) / (RAMP.length - 1))]),
  });
  return { colors, entries, ramp: isRamp ? { stops: RAMP.map(stopAt) } : undefined };
}
