import { memoize } from '../../base/collections';
import { gapBetweenBoxes, isEmptyBox } from '../../geometry/box';
import { IDENTITY } from '../../geometry/matrix';
import type { Federation, Member } from './federation';
import { isSamePlacement } from './frame';

/** Metres. A model that comes no nearer than this to any other is apart from them, however large the site is. */
const APART = 10;

/** The models that are away from the rest, each with its distance in metres. The rest are the largest company. */
export const findStrays = memoize(({ members }: Federation): Map<Member, number> => {
  const placed = members.filter(({ bounds }) => !isEmptyBox(bounds));
  const areTogether = (p: Member, q: Member) => gapBetweenBoxes(p.bounds, q.bounds) <= APART;
  const companies = placed.map((first) => {
    const company = new Set([first]);
    for (const member of company) for (const other of placed) if (areTogether(member, other)) company.add(other);
    return company;
  });
  const main = companies.reduce((largest, company) => (company.size > largest.size ? company : largest), new Set());
  const distanceOf = (stray: Member) =>
    Math.min(...[...main].map(({ bounds }) => gapBetweenBoxes(stray.bounds, bounds)));
  return new Map(placed.filter((member) => !main.has(member)).map((stray) => [stray, distanceOf(stray)]));
});

/** Whether there are several models, and no two of them meet, so that no clash between them can be found. */
export function areAllApart({ members }: Federation): boolean {
  const placed = members.filter(({ bounds }) => !isEmptyBox(bounds));
  return (
    placed.length > 1 &&
    placed.every((p) => placed.every((q) => p === q || gapBetweenBoxes(p.bounds, q.bounds) > APART))
  );
}

/** "EPSG:25832" and "epsg 25832" are one. */
const keyOfCrs = (crs: string): string => /EPSG\W*(\d+)/i.exec(crs)?.[1] ?? crs.toLowerCase().replace(/\W/g, '');

/** Why models may stand wrongly to each other although they meet. Whole sentences. */
export function doubtsAboutPlaces({ members, frame }: Federation): string[] {
  const crs = frame.map?.conversion.crs ?? '';
  return members.flatMap(({ name, model, placedBy, alignment }) => {
    const own = model.georeference?.crs ?? '';
    if (alignment) return [];
    if (own && crs && keyOfCrs(own) !== keyOfCrs(crs))
      return `${name} names the coordinate system ${own}, and the project ${crs}. It was placed as if the two were one.`;
    const isUnapplied =
      placedBy === 'own' && !isSamePlacement(model.contextPlacement ?? IDENTITY, frame.context ?? IDENTITY);
    return isUnapplied && !model.georeference
      ? `${name} has another WorldCoordinateSystem than the project. That was not applied, since it brings the models no closer.`
      : [];
  });
}
