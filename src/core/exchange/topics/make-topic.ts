/** A topic for a finding or a group, with its pictures. The page and the command each bring their own way to draw. */
import type { Pixels } from '../../base/files/light-png';
import type { Steps } from '../../base/steps';
import { describeRoom } from '../../features/heights/draw-cross-section';
import { shownOf } from '../../features/heights/places';
import { causeOfAll } from '../../findings/agenda';
import { worstOf, type Finding } from '../../findings/finding';
import type { FindingView } from '../../findings/finding-view';
import { legendEntriesOf, partiesOf } from '../../findings/parties';
import { isWide } from '../../findings/surroundings';
import { boxOfPoints } from '../../geometry/box';
import { resolveAll } from '../../model/federation/element-ref';
import type { Sketch } from '../../picture/overlay/sprite';
import { SNAPSHOT } from '../../picture/view/look';
import { briefOf, keyPlanOf, placeInBrief } from './brief';
import { captureViewpoint } from './capture';
import { modelFilesOf, pointsOf, wordsOfSubject, type Matter } from './finding-topic';
import { viewpointOfSection } from './section-view';
import { BLANK_TOPIC, type Topic, type Viewpoint } from './topic';

export const PICTURE_ASPECT = SNAPSHOT.width / SNAPSHOT.height;

export interface Studio<Found extends Finding> {
  present(findings: readonly Found[]): FindingView | Promise<FindingView>;
  /** Gives a PNG. */
  shoot(view: FindingView): Uint8Array | Promise<Uint8Array>;
  paint: (sketch: Sketch) => Pixels;
  run<Result>(steps: Steps<Result>): Result | Promise<Result>;
  /** For a viewpoint that must have the same GUID in the next run. */
  guidOf?(viewpoint: Viewpoint): string;
}

/** Whoever gets a topic has no use for it. */
const isForSending = ([label]: FindingView['facts'][number]): boolean => label !== 'Shared volume';

async function picture<Found extends Finding>(
  { federation, units }: Matter<Found>,
  findings: readonly Found[],
  studio: Studio<Found>,
) {
  const { camera, look, facts: measured, proposal, crossSection } = await studio.present(findings);
  const room = crossSection && !causeOfAll(findings) && describeRoom(crossSection, units);
  const facts: FindingView['facts'] = [...(proposal?.facts ?? []), ...measured.filter(isForSending)];
  if (room) facts.push(['Room below', room]);
  const parties = partiesOf(federation, findings, look);
  const legend = legendEntriesOf(parties, look.volumes);
  const title = placeInBrief(briefOf(federation, [], pointsOf(federation, shownOf(federation, findings).shown), units));
  const snapshot = await studio.shoot({ camera, facts, look: { ...look, legend: { title, entries: legend } } });
  const selection = resolveAll(
    federation,
    parties.map(({ element }) => element),
  );
  return {
    facts,
    legend,
    crossSection,
    viewpoint: captureViewpoint(federation, { camera, look, aspect: PICTURE_ASPECT, snapshot, selection }),
  };
}

/** Findings that lie far apart also get a close look at the worst. It has no GUID, number or author yet. */
export async function makeTopic<Found extends Finding>(matter: Matter<Found>, studio: Studio<Found>): Promise<Topic> {
  const { federation, findings, units } = matter;
  const points = pointsOf(federation, findings);
  const { facts, legend, crossSection, viewpoint } = await picture(matter, findings, studio);
  const worst = points.length > 1 && isWide(boxOfPoints(points.flat())) && [worstOf(findings)];
  const [main, closeUp, section, keyPlan] = [
    viewpoint,
    worst ? (await picture(matter, worst, studio)).viewpoint : undefined,
    crossSection && viewpointOfSection(federation, crossSection, units, studio.paint),
    points.length ? await studio.run(keyPlanOf(federation, points, studio.paint)) : undefined,
  ].map((one) => one && { ...one, guid: studio.guidOf?.(one) ?? one.guid });
  return {
    ...BLANK_TOPIC,
    ...wordsOfSubject(matter, {
      facts,
      legend,
      views: { main: main?.guid, closeUp: closeUp?.guid, section: section?.guid, keyPlan: keyPlan?.guid },
    }),
    status: 'Open',
    created: new Date().toISOString(),
    files: modelFilesOf(
      federation,
      findings.flatMap(({ elements }) => elements.map(({ model }) => model)),
    ),
    viewpoints: [main, closeUp, section, keyPlan].filter((one) => one !== undefined),
  };
}
