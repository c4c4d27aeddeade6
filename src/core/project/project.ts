import { NO_EXTENSIONS, type Extensions, type Topic, type Viewpoint } from '../exchange/topics/topic';
import type { Annotation } from '../features/annotations/annotation';
import { FIRST_CHECKS, type Checks } from '../features/checks/checks';
import { DEFAULT_TEST, type ClashTest } from '../features/clash/clash-test';
import type { TestResult } from '../features/clash/result';
import type { CodeTable } from '../features/classification/code-table';
import type { DesignComparison } from '../features/deviations/deviation';
import { DEFAULT_MOVE_SETTINGS, type MoveSettings } from '../features/moves/settings';
import { NO_OPENINGS, type Openings } from '../features/openings/opening';
import type { Schedule } from '../features/schedules/schedule';
import { DEFAULT_TAKE_OFF, type TakeOffSettings } from '../features/take-off/settings';
import { BUILT_IN_TRIAGE, type TriageSettings } from '../features/triage/settings';
import type { Survey } from '../features/viewshed/survey';
import type { Decisions } from '../findings/decision';
import type { Grouping } from '../findings/grouping';
import type { ModelEntry, ProjectModel } from '../model/federation/federation';
import { NO_FRAME, type Frame } from '../model/federation/frame';
import { FIRST_TRADES, type Trade } from '../model/federation/trade';
import type { Formula } from '../model/formula/formula';
import type { SelectionSet } from '../query/query';
import { DEFAULT_HATCHES, type Hatch } from '../picture/cut/hatches';

/** All of a user's work. It is never changed in place, so a field that is the same object is unchanged. */
export interface Project {
  name: string;
  /** What every stored point is measured in. Read it through `federationOf`, which adds what the open models give. */
  frame: Frame;
  models: readonly ProjectModel[];
  /** Models whose files did not come with the project. */
  awaited: readonly ModelEntry[];
  nextModelId: number;
  trades: readonly Trade[];
  sets: readonly SelectionSet[];
  formulas: readonly Formula[];
  tests: readonly ClashTest[];
  /** By the test's id. */
  results: ReadonlyMap<string, TestResult>;
  triage: TriageSettings;
  /** By the id of a clash: the row to fix that it was last in. */
  agendaRows: ReadonlyMap<string, string>;
  moveSettings: MoveSettings;
  openings: Openings;
  checks: Checks;
  comparisons: readonly DesignComparison[];
  decisions: Decisions;
  /** By the name of the list. */
  groupings: ReadonlyMap<string, Grouping>;
  topics: readonly Topic[];
  /** By the day, as "2026-03-09": who was at the meeting. */
  attendance: ReadonlyMap<string, string>;
  /** No lower number is given out, so that one of a deleted topic is not used again. */
  nextTopicNumber: number;
  /** What imported BCF said of the project, to be said again in what is exported. */
  bcf: { projectId: string; extensions: Extensions };
  views: readonly { id: string; name: string; viewpoint: Viewpoint }[];
  annotations: readonly Annotation[];
  hatches: readonly Hatch[];
  surveys: readonly Survey[];
  schedules: readonly Schedule[];
  takeOff: TakeOffSettings;
  codeTable?: CodeTable;
}

export const EMPTY_PROJECT: Project = {
  name: 'Untitled project',
  frame: NO_FRAME,
  models: [],
  awaited: [],
  nextModelId: 0,
  trades: FIRST_TRADES,
  sets: [],
  formulas: [],
  tests: [DEFAULT_TEST],
  results: new Map(),
  triage: BUILT_IN_TRIAGE,
  agendaRows: new Map(),
  moveSettings: DEFAULT_MOVE_SETTINGS,
  openings: NO_OPENINGS,
  checks: FIRST_CHECKS,
  comparisons: [],
  decisions: new Map(),
  groupings: new Map(),
  topics: [],
  attendance: new Map(),
  nextTopicNumber: 1,
  bcf: { projectId: '', extensions: NO_EXTENSIONS },
  views: [],
  annotations: [],
  hatches: DEFAULT_HATCHES,
  surveys: [],
  schedules: [],
  takeOff: DEFAULT_TAKE_OFF,
  codeTable: undefined,
};
