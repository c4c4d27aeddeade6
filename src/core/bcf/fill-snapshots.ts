import type { Federation } from '../federation/federation';
import { framing, HOME } from '../view/camera';
import { rasterize } from '../view/rasterize';
import { restoreViewpoint } from './restore';
import type { Topic } from './topic';

/** Some tools refuse a viewpoint with no snapshot. Each that lacks one is drawn from whatever models are open. */
export function fillSnapshots(federation: Federation, topic: Topic): Topic {
  const viewpoints = topic.viewpoints.map((viewpoint) => {
    if (viewpoint.snapshot) return viewpoint;
    const { camera, look } = restoreViewpoint(federation, viewpoint);
    return {
      ...viewpoint,
      snapshot: rasterize(
        federation,
        camera ?? (federation.members.length ? framing(HOME, federation.bounds, 1.5) : HOME),
        look,
      ),
    };
  });
  return { ...topic, viewpoints };
}
