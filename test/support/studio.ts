/** Makes topics as the command does. */
import { finish } from '../../src/core/base/steps';
import { makeTopic } from '../../src/core/exchange/topics/make-topic';
import { rasterize } from '../../src/core/picture/software/rasterize';
import { CLASH_WORDING, viewOf } from '../../src/library/clash-topics';
import { paintSketch } from '../../src/library/font';

export const topicOf = (federation, findings, { title = 'Row', decisions = new Map() } = {}) =>
  makeTopic(
    { federation, title, findings, wording: CLASH_WORDING, decisions, units: 'metric' },
    {
      present: (own) => viewOf(federation, own),
      shoot: ({ camera, look }) => rasterize(federation, camera, look, { width: 60, height: 40 }),
      paint: paintSketch,
      run: finish,
    },
  );
