import { groupBy } from '../../../base/collections';
import { counted, formatCount } from '../../../base/text';
import type { Located } from '../../../model/federation/federation';
import { isSolid, nameOf } from '../../../model/federation/located';
import { countTriangles, partsOf } from '../../../model/shapes';
import type { Rule } from '../rule/rule';

const MOST_TRIANGLES = 20_000;

const trianglesIn = ({ model, row }: Located): number => countTriangles(model.shapes, row);

const meshesOf = ({ member, model, row }: Located): string =>
  `${member.id} ${partsOf(model.shapes, row)
    .map(({ mesh }) => mesh)
    .join()}`;

export const heavyMeshes: Rule = {
  id: 'heavy-meshes',
  name: 'Very heavy meshes',
  description: `Elements with more than ${formatCount(MOST_TRIANGLES)} triangles. They slow every program down.`,
  severity: 'info',
  filter: isSolid,
  start: ({ fail }) => ({
    finish(solids) {
      const heavy = solids.filter((element) => trianglesIn(element) > MOST_TRIANGLES);
      // A shape is mended once, however often it is placed.
      for (const [element, ...copies] of groupBy(heavy, meshesOf).values()) {
        const repeats = copies.length ? `, and its shape is used ${counted(copies.length, 'more time')}` : '';
        const detail = `The ${nameOf(element)} has ${counted(trianglesIn(element), 'triangle')}${repeats}.`;
        fail({ title: 'Very heavy mesh', detail, elements: [element] });
      }
    },
  }),
};
