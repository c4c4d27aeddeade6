/** Finds the shortest move that clears some clashes. No model is changed. See docs/moves.md. */
import { getOrCreate, maxBy, unique } from '../../base/collections';
import { capitalize } from '../../base/text';
import { formatSize, type UnitSystem } from '../../base/units';
import type { Thing } from '../../building/thing';
import type { Outlook } from '../../findings/agenda';
import { findIntrusion, mirrorGaps } from '../../geometry/contact/room';
import { along, length, normalize, type Vec3 } from '../../geometry/vector';
import { idOf } from '../../model/federation/element-ref';
import { Site } from '../../model/federation/site';
import { EVERYTHING, type SelectionSet } from '../../query/query';
import { gapsOf, planSpaces, type ClashTest } from '../clash/clash-test';
import { bodyOfLone, shapeOfSpace } from '../clash/spaces';
import { standingOf } from '../triage/movers';
import { Neighbourhood } from './neighbourhood';
import type { Problem } from './problem';
import type { Attempt, Move, Remedy } from './remedy';
import type { MoveSettings } from './settings';
import { trainOf } from './train';
import { Trial, type Aim, type Obstruction, type Space } from './trial';
import { waysOf } from './ways';
import { countSorts, describeGain, describeObstruction, describeOffset, DRAIN_WARNING, nameOfWay } from './wording';

export interface Mending {
  test: ClashTest;
  sets: readonly SelectionSet[];
  settings: MoveSettings;
  units: UnitSystem;
}

/** One direction, as far as it has been tried. */
interface Probe {
  way: Vec3;
  trial: Trial;
  steps: number;
  /** The first thing in the way once the clash is cleared, or else what is not cleared. */
  obstruction?: Obstruction;
}

export class Mender {
  private readonly around: Neighbourhood;
  private readonly spaces: Space[];
  private readonly known = new Map<string, Remedy>();

  constructor(
    private readonly site: Site,
    private readonly mending: Mending,
  ) {
    const { test, sets } = mending;
    this.around = new Neighbourhood(site);
    // A move keeps out of every space, whether the test looks at it or not.
    const planned =
      planSpaces(site.federation, { ...test, type: 'hard', spaces: true, a: EVERYTHING, b: EVERYTHING }, sets) ?? [];
    this.spaces = planned.map((space) => ({ owner: this.around.thingOf(space.owner), body: bodyOfLone(space) }));
  }

  findMove(problem: Problem): Remedy {
    return getOrCreate(this.known, problem.map(({ a, b }) => `${a} ${b}`).join(), () => this.search(problem));
  }

  /** All ways are tried abreast, so the first free place is the nearest. */
  private search(problem: Problem): Remedy {
    const { settings, units } = this.mending;
    const { movers, aims } = this.pose(problem);
    const ways = waysOf(movers, aims[0].obstacle);
    const probes = ways.map((way): Probe => ({ way, trial: this.trialOf(movers, aims, way), steps: 1 }));
    const step = settings.stepMm / 1000;
    for (;;) {
      const probe = maxBy(probes, ({ steps }) => -steps) ?? probes[0];
      if (probe.steps * settings.stepMm > settings.reachMm) break;
      const offset = along([0, 0, 0], probe.way, probe.steps * step);
      const obstruction = probe.trial.obstructionAt(offset);
      if (!obstruction) return { move: this.describe(probe.trial, aims, offset), blocked: [], ways };
      if (!probe.obstruction || probe.obstruction.why === 'uncleared') probe.obstruction = obstruction;
      probe.steps += Math.max(1, Math.ceil(obstruction.lasts / step - 1e-6));
    }
    const blocked = probes.map(({ way, obstruction }) => {
      const words = describeObstruction(obstruction as Obstruction, settings, units);
      const reason =
        obstruction?.why === 'uncleared' ? `${words} within ${formatSize(settings.reachMm / 1000, units)}` : words;
      return { way: capitalize(nameOfWay(this.site.federation, way)), reason };
    });
    return { blocked, ways };
  }

  tryMove(problem: Problem, offset: Vec3): Attempt {
    const { settings, units } = this.mending;
    const { movers, aims } = this.pose(problem);
    const trial = this.trialOf(movers, aims, normalize(offset), length(offset));
    const found = trial.obstructionAt(offset);
    return {
      move: this.describe(trial, aims, offset),
      obstruction: found && describeObstruction(found, settings, units),
    };
  }

  outlookOf(problem: Problem): Outlook {
    if (this.findMove(problem).move) return 'one-move';
    return problem.length > 1 && problem.every((clash) => this.findMove([clash]).move) ? 'several-moves' : 'no-move';
  }

  private pose(problem: Problem): { movers: Thing[]; aims: Aim[] } {
    const { around } = this;
    const { gap, gaps } = gapsOf(this.mending.test);
    const least = this.mending.settings.gapMm / 1000;
    const aims = new Map<string, Aim>();
    for (const { a, b, space } of problem) {
      const [mover, obstacle] = [around.thingOf(a), around.thingOf(b)];
      getOrCreate(aims, space ? `${a} ${b}` : `${b}`, () => {
        const room = space && bodyOfLone(shapeOfSpace(space.of ? obstacle : mover, space.zone));
        const fixed = room && space.of ? room : around.bodyOf(obstacle);
        if (room) return { obstacle, fixed, carried: space.of ? undefined : room, gap: least, gaps: [], isSpace: true };
        // Either of the two may be the one that the test measures from.
        const broken = gaps
          ? [gaps, mirrorGaps(gaps)].filter((own) => findIntrusion(around.bodyOf(mover), fixed, own))
          : [];
        return { obstacle, fixed, gap: Math.max(least, gaps ? 0 : gap), gaps: broken, isSpace: false };
      });
    }
    return { movers: unique(problem.map(({ a }) => around.thingOf(a))), aims: [...aims.values()] };
  }

  private trialOf(movers: Thing[], aims: Aim[], way: Vec3, reach = 0): Trial {
    const { around, spaces } = this;
    const { settings } = this.mending;
    const train = trainOf(around, movers, way, new Set(aims.map(({ obstacle }) => obstacle)));
    return new Trial(
      around,
      { ...settings, reachMm: Math.max(settings.reachMm, 1000 * reach) },
      movers,
      train,
      aims,
      spaces,
    );
  }

  private describe(trial: Trial, aims: Aim[], offset: Vec3): Move {
    const { units } = this.mending;
    const { moving, left } = trial.train;
    const joints = left.filter((thing) => !thing.wrapped && thing.sort !== 'fixing');
    const gain = describeGain(aims, offset[2] === 0 ? undefined : trial.underneath(offset), units);
    return {
      offset,
      summary: `${describeOffset(this.site.federation, offset, units)}: ${gain}`,
      moving: moving.map(idOf),
      reconnect: joints.map(idOf),
      reconnectWords: countSorts(joints),
      warning: moving.some((thing) => standingOf(thing) === 'drainage') ? DRAIN_WARNING : undefined,
    };
  }
}
