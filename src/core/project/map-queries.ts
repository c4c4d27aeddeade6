import { mapQueriesOfRule } from '../features/checks/user-rule';
import { mapQueriesOfTest } from '../features/clash/clash-test';
import { mapQueriesOfTakeOff } from '../features/take-off/settings';
import { mapQueriesOfTriage } from '../features/triage/settings';
import type { Query } from '../query/query';
import type { Project } from './project';

/** The parts of a project that hold queries, with each query changed. */
export function mapQueries(
  { openings, checks, sets, schedules, takeOff, tests, triage }: Project,
  change: (query: Query) => Query,
) {
  const { settings } = openings;
  return {
    openings: {
      ...openings,
      settings: { ...settings, services: change(settings.services), hosts: change(settings.hosts) },
    },
    checks: { ...checks, rules: checks.rules.map((rule) => mapQueriesOfRule(rule, change)) },
    sets: sets.map((set) => ({ ...set, query: change(set.query) })),
    schedules: schedules.map((schedule) => ({ ...schedule, query: change(schedule.query) })),
    takeOff: mapQueriesOfTakeOff(takeOff, change),
    tests: tests.map((test) => mapQueriesOfTest(test, change)),
    triage: mapQueriesOfTriage(triage, change),
  };
}
