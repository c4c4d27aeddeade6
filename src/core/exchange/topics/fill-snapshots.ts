import { framing, HOME } from '../../geometry/camera';
import type { Federation } from '../../model/federation/federation';
import { rasterize } from '../../picture/software/rasterize';
import { SNAPSHOT } from '../../picture/view/look';
import { inProjectFrame } from './coordinates';
import { restoreViewpoint } from './restore';
import type { Topic } from './topic';

/** Each viewpoint that lacks a snapshot gets one drawn from the open models, if there are any. */
export function fillSnapshots(federation: Federation, topic: Topic): Topic {
  if (federation.members.length === 0) return topic;
  const aspect = SNAPSHOT.width / SNAPSHOT.height;
  const viewpoints = topic.viewpoints.map((viewpoint) => {
    if (viewpoint.snapshot) return viewpoint;
    const { camera, look } = restoreViewpoint(
      federation,
      inProjectFrame(federation, topic, viewpoint),
      aspect,
      topic.files,
    );
    return {
      ...viewpoint,
      snapshot: rasterize(federation, camera ?? framing(HOME, federation.bounds, aspect), look),
    };
  });
  return { ...topic, viewpoints };
}
