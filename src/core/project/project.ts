import { DEFAULT_TEST, type ClashTest } from '../clash/clash-test';
import type { TestResult } from '../clash/result';
import type { ProjectModel } from '../federation/federation';
import type { SelectionSet } from '../query/query';

/** All of a user's work. It is never changed in place, so a field that is the same object is unchanged. */
export interface Project {
  /** The first model gives the frame. */
  models: readonly ProjectModel[];
  nextModelId: number;
  sets: readonly SelectionSet[];
  tests: readonly ClashTest[];
  /** By the test's id. */
  results: ReadonlyMap<string, TestResult>;
}

export const EMPTY_PROJECT: Project = {
  models: [],
  nextModelId: 0,
  sets: [],
  tests: [DEFAULT_TEST],
  results: new Map(),
};
