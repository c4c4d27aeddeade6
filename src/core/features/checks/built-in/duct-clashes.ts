import { capitalize, counted } from '../../../base/text';
import { formatSize } from '../../../base/units';
import { isObstacle, Thing, thingOf } from '../../../building/thing';
import { locate } from '../../../model/federation/federation';
import { isOneOf, isSolid, nameOf } from '../../../model/federation/located';
import type { ClashKind } from '../../clash/pair-judge';
import { findClashesOn } from '../rule/find-clashes';
import type { Rule } from '../rule/rule';

/** The depth of these says little, since a hollow duct is a thin sheet. */
const VERBS: Partial<Record<ClashKind, string>> = {
  duplicate: 'are in the same place',
  inside: 'lie one inside the other',
  through: 'cut through each other',
};

const isDuct = (thing: Thing): boolean =>
  (thing.sort === 'duct' || (thing.sort === 'flexible' && !isOneOf(thing, 'IfcPipeSegment'))) &&
  isObstacle(thing) &&
  !thing.wrapped;

export const ductClashes: Rule = {
  id: 'duct-clashes',
  name: 'Ducts that clash with ducts',
  description: 'Ducts and duct fittings that overlap by more than 10 mm and are not joined to each other.',
  severity: 'error',
  filter: (element) => isSolid(element) && isDuct(thingOf(element)),
  start: ({ federation, site, units, fail, note, progress }) => ({
    finish(ducts) {
      const { hits, ignored } = findClashesOn(site, [ducts, ducts], {}, progress);
      if (ignored) note(`Left out: ${counted(ignored, 'overlap')} at joints and within assemblies.`);
      for (const { kind, size, point, ...hit } of hits) {
        const elements = [hit.a, hit.b].map((id) => locate(federation, id));
        const detail = `${capitalize(elements.map(nameOf).join(' and '))} ${VERBS[kind] ?? `overlap by ${formatSize(size, units)}`}.`;
        fail({
          title: 'Duct clashes with duct',
          detail,
          elements,
          point,
          ...(kind === 'overlap' && { size, excess: size }),
        });
      }
    },
  }),
};
