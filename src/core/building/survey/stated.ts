/** What an element's properties state of it, under the names that the common tools use. */
import { listAt } from '../../base/collections';
import { typeOf } from '../../model/element';
import type { ModelAsRead, PropertyValue, Unit } from '../../model/model';
import type { Phase } from '../../model/survey';

export interface Stated {
  category?: string;
  system?: string;
  /** What the system carries, where that has a property of its own. */
  medium?: string;
  phase?: Phase;
  /** Metres: a diameter, or the two sides of a section. A file may give several, such as nominal and outer. */
  sizes?: number[][];
}

const PHASE_WORDS: [Phase, RegExp][] = [
  ['demolish', /demoli|d[eé]moli|abbruch|r[uü]ckbau|slopen|sloop/i],
  ['temporary', /tempor|tijdelijk/i],
  ['existing', /exist|bestand|bestaand/i],
  ['new', /^(new|neu|nieuw|nouveau)/i],
];

const textIn = (value: PropertyValue): string | undefined =>
  typeof value === 'string' && !/^\s*(undefined|none|n\/?a|-+)?\s*$/i.test(value) ? value.trim() : undefined;

/** "450 mmx200 mm", "20 mmø", `24"x12"` or `1 1/2"`. A fitting's first size stands for all. */
function parseSize(text: string): number[] {
  const metres = /["″]|\bin\b/.test(text) ? 0.0254 : 0.001;
  const numbers = text.split('-')[0].matchAll(/(?:(\d+) )?(\d+(?:[.,]\d+)?)(?:\/(\d+))?/g);
  return Array.from(numbers, ([, whole = 0, part, of = 1]) => metres * (+whole + +part.replace(',', '.') / +of));
}

type Reader = (value: PropertyValue, unit: Unit | undefined) => Stated | undefined;

const asText =
  (field: 'category' | 'system' | 'medium'): Reader =>
  (value) =>
    textIn(value) ? { [field]: textIn(value) } : undefined;

const asPhase: Reader = (value) => {
  const phase = PHASE_WORDS.find(([, pattern]) => pattern.test(String(value)))?.[0];
  return phase && { phase };
};

const asSize: Reader = (value, unit) => {
  if (typeof value === 'number') return unit && value > 0 ? { sizes: [[value * unit.factor]] } : undefined;
  return textIn(value) ? { sizes: [parseSize(String(value))] } : undefined;
};

/** By the property's name, in lower case and without spaces. */
const READERS = new Map<string, Reader>([
  ['category', asText('category')],
  ['systemname', asText('system')],
  ...['systemclassification', 'systemtype', 'medium'].map((name) => [name, asText('medium')] as const),
  ...['status', 'renovationstatus', 'umbaustatus', 'renovatiestatus'].map((name) => [name, asPhase] as const),
  // Revit names the phase in which it goes.
  ['phasedemolished', (value) => (textIn(value) ? { phase: 'demolish' } : undefined)],
  ...['size', 'nominaldiameter', 'outerdiameter', 'nominaldiameterorwidth'].map((name) => [name, asSize] as const),
]);

/** The first has the say, but anything that says that it goes is believed. */
function merge(first: Stated | undefined, second: Stated | undefined): Stated | undefined {
  if (!first || !second) return first ?? second;
  return {
    category: first.category ?? second.category,
    system: first.system ?? second.system,
    medium: first.medium ?? second.medium,
    phase: second.phase === 'demolish' ? second.phase : (first.phase ?? second.phase),
    sizes: first.sizes && second.sizes ? [...first.sizes, ...second.sizes] : (first.sizes ?? second.sizes),
  };
}

const NOTHING: Stated = {};

export function statedReader(model: ModelAsRead): (row: number) => Stated {
  const { literals, units, setMembers, name, value, unit } = model.properties;
  const readers = new Map<number, Reader | undefined>();
  const [ofProperties, ofSets] = [new Map<number, Stated | undefined>(), new Map<number, Stated | undefined>()];
  function readProperty(index: number): Stated | undefined {
    if (!readers.has(name[index]))
      readers.set(name[index], READERS.get(String(literals[name[index]]).toLowerCase().replace(/[\s_]/g, '')));
    const read = readers.get(name[index]);
    if (read && !ofProperties.has(index)) ofProperties.set(index, read(literals[value[index]], units[unit[index]]));
    return read && ofProperties.get(index);
  }
  function addSet(found: Stated | undefined, set: number): Stated | undefined {
    if (!ofSets.has(set)) ofSets.set(set, listAt(setMembers, set).map(readProperty).reduce(merge, undefined));
    return merge(found, ofSets.get(set));
  }
  return (row) =>
    (typeOf(model, row)?.propertySets ?? []).reduce(
      addSet,
      listAt(model.elements.propertySets, row).reduce(addSet, undefined),
    ) ?? NOTHING;
}
