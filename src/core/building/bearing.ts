/** What the files say of a thing's part in the building. */
import { memoize } from '../base/collections';
import { wholesOf } from '../model/element';
import type { Model } from '../model/model';
import { propertiesNamed } from '../model/properties';
import type { Thing } from './thing';

const flagsOf = memoize((model: Model) => ({
  LoadBearing: propertiesNamed(model, 'LoadBearing'),
  IsExternal: propertiesNamed(model, 'IsExternal'),
}));

const isFlagged = ({ model, row }: Thing, flag: 'LoadBearing' | 'IsExternal'): boolean =>
  [row, ...wholesOf(model, row)].flatMap(flagsOf(model)[flag]).some(({ value }) => value === true);

/** Of a wall or a slab: it is the engineer's or a precaster's, or its file says that it bears. */
export const isLoadBearing = (thing: Thing): boolean =>
  thing.seen.reading.discipline === 'Structure' || isFlagged(thing, 'LoadBearing');

export const isExternal = (thing: Thing): boolean => isFlagged(thing, 'IsExternal');
