/** How an IFC file that Plenum writes says whose coordinates it is in, so that it comes back in the right place. */
import { memoize } from '../../base/collections';
import type { Model, PropertyValue } from '../model';
import { propertiesNamed } from '../properties';
import { hasShape } from '../shapes';
import type { PlacedFile } from './frame';

const SET = 'Plenum_Coordinates';

/** For every element of the file. */
export const coordinatesProperties = ({ name, hash }: PlacedFile) => ({ [SET]: { File: name, ContentHash: hash } });

/** Undefined unless every element with a shape says the same: a model that has only taken some in is its own. */
const claimOf = memoize((model: Model) => {
  const [name, hash] = ['File', 'ContentHash'].map((property) => propertiesNamed(model, `${SET}.${property}`));
  let claim: { name: PropertyValue; hash: PropertyValue } | undefined;
  for (let row = 0; row < model.elements.count; row++) {
    if (!hasShape(model.shapes, row)) continue;
    const own = hash(row).at(0)?.value;
    if (!own || (claim && claim.hash !== own)) return undefined;
    claim ??= { name: name(row).at(0)?.value ?? null, hash: own };
  }
  return claim;
});

export function fileThatPlaces(model: Model, files: readonly PlacedFile[]): PlacedFile | undefined {
  const claim = claimOf(model);
  return claim && (files.find(({ hash }) => hash === claim.hash) ?? files.find(({ name }) => name === claim.name));
}
