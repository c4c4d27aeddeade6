import { DisjointSets, groupBy, unique } from '../../../base/collections';
import { counted } from '../../../base/text';
import { nounOf } from '../../../model/element';
import { locate } from '../../../model/federation/federation';
import { isSolid } from '../../../model/federation/located';
import { findClashesOn } from '../rule/find-clashes';
import type { Rule } from '../rule/rule';
import { startOfList } from '../rule/wording';

export const duplicates: Rule = {
  id: 'duplicates',
  name: 'Duplicate elements',
  description: 'Elements of the same shape in the same place, within a model or between models.',
  severity: 'error',
  filter: isSolid,
  wholeModel: { title: 'Model is duplicated', noun: 'element', predicate: 'have a duplicate in the same place' },
  start: ({ federation, site, fail, note, progress }) => ({
    finish(solids) {
      const { hits, ignored } = findClashesOn(site, [solids, solids], { duplicatesOnly: true }, progress);
      if (ignored) note(`Left out: ${counted(ignored, 'pair')} within assemblies, or otherwise belonging together.`);
      // The copy in the model that was opened last is taken to be the one too many.
      const ids = unique(hits.flatMap(({ a, b }) => [a, b])).sort((p, q) => q - p);
      const numbers = new Map(ids.map((id, number) => [id, number]));
      const sets = new DisjointSets(ids.length);
      for (const { a, b } of hits) sets.join(numbers.get(a) as number, numbers.get(b) as number);

      for (const copies of groupBy(numbers, ([, number]) => sets.find(number)).values()) {
        const elements = copies.map(([id]) => locate(federation, id));
        const models = unique(elements.map(({ member }) => member.name));
        const noun = nounOf(elements[0].model, elements[0].row);
        const title = `Duplicate ${noun}${models.length > 1 ? ' in another model' : ''}`;
        const detail = `${elements.length} elements have the same shape and place, in ${startOfList(models)}.`;
        fail({ title, detail, elements });
      }
    },
  }),
};
