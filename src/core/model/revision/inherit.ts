/** Tells which of the open models follow the deliveries of an earlier run, where no project has kept track. */
import { addTo, maxBy } from '../../base/collections';
import type { Census, Landmark } from '../federation/census';
import { assemble, type Federation, type Member } from '../federation/federation';
import { stemOf } from './find-predecessor';
import { commonShiftOf, sight } from './landmarks';

/** Of a delivery's landmarks: the share that makes a file of another name its heir, or one of its heirs. */
const LEAST_SHARE = { alone: 0.25, part: 0.03 };

function heirsOf(census: Census, { members }: Federation, all: readonly Census[]): Member[] {
  const same = members.find(({ model }) => model.source.contentHash === census.hash);
  const named = members.find(({ name }) => name === census.model);
  if (same) return [named?.model.source.contentHash === census.hash ? named : same];
  const isKnown = ({ name, model }: Member) =>
    all.some((one) => one.model === name || one.hash === model.source.contentHash);
  const isUnchanged = ({ model }: Member) => all.some(({ hash }) => hash === model.source.contentHash);
  // A file that was there before follows another only by GlobalIds.
  const has = (member: Member, landmark: Landmark) => {
    const { stays, off } = sight(landmark, [member]);
    return off !== undefined || (stays && (member === named || !isKnown(member)));
  };
  let left = census.landmarks.filter((landmark) => !named || !has(named, landmark));
  const heirs = named ? [named] : [];
  const holds = (member: Member) => left.filter((landmark) => has(member, landmark));
  // Twins in other models stand at the same places, so each file counts only for what no better one has.
  while (left.length > 0) {
    const candidates = members.filter((member) => !heirs.includes(member) && !isUnchanged(member));
    const best = maxBy(
      candidates.map((member) => ({ member, own: holds(member) })),
      ({ own }) => own.length,
    );
    if (!best || best.own.length < LEAST_SHARE[heirs.length ? 'part' : 'alone'] * census.landmarks.length) break;
    heirs.push(best.member);
    left = left.filter((landmark) => !best.own.includes(landmark));
  }
  if (heirs.length > 0) return heirs;
  // One that has moved or come empty has nothing left where it was.
  const isShifted = (member: Member) =>
    (commonShiftOf(census.landmarks.map((landmark) => sight(landmark, [member])))?.count ?? 0) >
    Math.max(2, census.landmarks.length / 2);
  return members.filter(
    (member) => !isKnown(member) && (stemOf(member.name) === stemOf(census.model) || isShifted(member)),
  );
}

/** Each model with the baselines that it follows. */
export function withBaselines(federation: Federation, censuses: readonly Census[]): Federation {
  const own = new Map<Member, Census[]>();
  for (const census of censuses) for (const heir of heirsOf(census, federation, censuses)) addTo(own, heir, census);
  // An unchanged file that stands elsewhere shows that the first model has brought other coordinates.
  const isNewFrame = [...own].some(([member, [{ hash, landmarks }]]) => {
    return member.model.source.contentHash === hash && landmarks.length > 0 && !sight(landmarks[0], [member]).stays;
  });
  const baselinesOf = (member: Member) =>
    own.get(member)?.map((census) => (isNewFrame ? { ...census, wasApart: true } : census));
  return assemble(
    federation.members.map((member) => ({ ...member, baselines: baselinesOf(member) })),
    federation,
  );
}
