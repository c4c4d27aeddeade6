/** Topics from other tools, or made from a view, say little of themselves. The open models can tell the rest. */
import { unique } from '../../base/collections';
import type { Pixels } from '../../base/files/light-png';
import type { Steps } from '../../base/steps';
import type { UnitSystem } from '../../base/units';
import { partyOf, type Party } from '../../findings/parties';
import { boxCentre, isEmptyBox } from '../../geometry/box';
import type { Vec3 } from '../../geometry/vector';
import { refOf } from '../../model/federation/element-ref';
import { withDescendants } from '../../model/federation/element-set';
import { boundsOf, locate, type Federation } from '../../model/federation/federation';
import type { Sketch } from '../../picture/overlay/sprite';
import { SIDE_COLORS } from '../../picture/view/appearance';
import { briefOf, keyPlanOf } from './brief';
import { namedIn } from './restore';
import type { Topic } from './topic';

/** The elements that its viewpoints select, or else colour, and where each is. */
export function subjectOfTopic(
  federation: Federation,
  { viewpoints, files }: Topic,
): { parties: Party[]; points: Vec3[] } {
  const ids = unique(viewpoints.flatMap((viewpoint) => namedIn(federation, viewpoint, files)));
  return {
    parties: ids.map((id) => partyOf(federation, refOf(locate(federation, id)), SIDE_COLORS.a)),
    points: ids
      .map((id) => boundsOf(federation, withDescendants(federation, [id])))
      .flatMap((box) => (isEmptyBox(box) ? [] : [boxCentre(box)])),
  };
}

/** For a report: with a brief and a key plan, if it lacks them and names something in the open models. */
export function* withBrief(
  federation: Federation,
  topic: Topic,
  units: UnitSystem,
  paint: (sketch: Sketch) => Pixels,
): Steps<Topic> {
  if (topic.brief?.views.keyPlan) return topic;
  const { parties, points } = subjectOfTopic(federation, topic);
  if (points.length === 0) return topic;
  const keyPlan = yield* keyPlanOf(federation, points, paint);
  const brief = {
    ...(topic.brief ?? briefOf(federation, parties, points, units)),
    views: { ...topic.brief?.views, keyPlan: keyPlan.guid },
  };
  return { ...topic, brief, viewpoints: [...topic.viewpoints, keyPlan] };
}
