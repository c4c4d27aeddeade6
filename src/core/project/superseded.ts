/** Folders keep old issues beside new ones. This tells which of the models that come together are outdated by others. */
import { compareText, listed } from '../base/text';
import type { Delivery } from '../exchange/folder/inbox';
import { solidRowsOf } from '../model/element';
import { federateModels, type Federation, type Member } from '../model/federation/federation';
import type { Model } from '../model/model';
import { isOlder } from '../model/revision/arrival';
import { fillSameSpace, findPredecessors, stemOf } from '../model/revision/find-predecessor';

export interface Delivered extends Pick<Delivery, 'path' | 'modified'> {
  model: Model;
}

interface Issue extends Delivered {
  member: Member;
  stem: string;
  guids: Set<string>;
}

/** Shares of a model's elements. */
const [MOST, NEARLY_ALL] = [0.5, 0.9];

/** The share of the one's GlobalIds that the others have. */
const shareIn = ({ guids }: Issue, others: Issue[]): number =>
  [...guids].filter((guid) => others.some((other) => other.guids.has(guid))).length / (guids.size || 1);

/** As "Ducts" and "Ducts - Copy", or "Ducts rev A" and "Ducts rev B". */
const areNamedAlike = ({ stem: p }: Issue, { stem: q }: Issue): boolean =>
  p.startsWith(q) || q.startsWith(p) || p.slice(0, -1) === q.slice(0, -1);

/** Under one name, from one author and program, and of one trade. */
const isFromOneDesk = (p: Model, q: Model): boolean =>
  p.survey.discipline === q.survey.discipline &&
  Boolean(p.source.author) &&
  (['fileName', 'author', 'organization', 'exporter'] as const).every((field) => p.source[field] === q.source[field]) &&
  isOlder(q, p);

/**
 * It asks for more proof than a revision of an open model needs, since a wrong guess leaves a model untested. A design
 * and its supplier's model fill the same space, and a model that is exported with its links holds the others' GlobalIds.
 */
function heirsOf(federation: Federation, old: Issue, later: Issue[]): Issue[] {
  const near = later.filter(({ member }) => fillSameSpace(old.member.bounds, member.bounds));
  const twin = near.findLast((one) => Math.min(shareIn(old, [one]), shareIn(one, [old])) >= NEARLY_ALL);
  if (twin) return [twin];

  const kin = near.filter(
    (one) => areNamedAlike(old, one) && Math.max(shareIn(old, [one]), shareIn(one, [old])) >= MOST,
  );
  const isPart = (one: Issue) => one.stem !== old.stem && shareIn(one, [old]) >= NEARLY_ALL;
  const whole = kin.findLast((one) => !isPart(one) && shareIn(old, [one]) >= MOST);
  if (whole) return [whole];
  if (shareIn(old, kin) >= NEARLY_ALL) return kin;

  // Some exporters give new GlobalIds each time.
  const renewed = near.findLast(
    ({ stem, model }) =>
      stem === old.stem &&
      model.source.organization === old.model.source.organization &&
      (findPredecessors(federation, [old.member.id], model).at(0)?.share ?? 0) >= MOST,
  );
  const reissued = renewed ?? near.findLast(({ model }) => isFromOneDesk(model, old.model));
  return reissued ? [reissued] : [];
}

/** Each with a line that says so. Which is the later goes by the dates in the headers, and then by those of the files. */
export function findSuperseded(delivered: readonly Delivered[]): Map<Model, string> {
  const federation = federateModels(delivered.map(({ model }) => model));
  const issues = delivered
    .map(({ model, path, modified }, id): Issue => {
      const guids = new Set(solidRowsOf(model).map((row) => model.elements.guid[row]));
      return {
        model,
        path,
        modified,
        guids,
        member: federation.byId.get(id) as Member,
        stem: stemOf(model.source.fileName),
      };
    })
    .sort(
      (p, q) =>
        +isOlder(q.model, p.model) - +isOlder(p.model, q.model) ||
        p.modified - q.modified ||
        compareText(p.path, q.path),
    );
  const lines = new Map<Model, string>();
  issues.forEach((old, index) => {
    const heirs = heirsOf(federation, old, issues.slice(index + 1));
    if (heirs.length)
      lines.set(
        old.model,
        `${old.path}: left out, since it is superseded by ${listed(heirs.map(({ path }) => path))}.`,
      );
  });
  return lines;
}
