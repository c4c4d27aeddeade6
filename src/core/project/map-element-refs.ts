import type { Finding } from '../findings/finding';
import type { ElementRef } from '../model/federation/element-ref';
import type { WithFindings } from './findings';
import type { Project } from './project';

type WithRefs = WithFindings & Pick<Project, 'annotations' | 'takeOff'>;

/** The fields of a project that name elements, with each of those names changed. */
export function mapElementRefs(project: WithRefs, follow: (ref: ElementRef) => ElementRef): WithRefs {
  const { openings, checks, comparisons, annotations, results, takeOff } = project;
  const followAll = <Found extends Finding>(findings: Found[]): Found[] =>
    findings.map((finding) => ({ ...finding, elements: finding.elements.map(follow) }));
  return {
    openings: {
      ...openings,
      result: openings.result && {
        ...openings.result,
        openings: followAll(openings.result.openings).map((one) => ({ ...one, others: one.others.map(follow) })),
      },
    },
    checks: { ...checks, result: { ...checks.result, failures: followAll(checks.result.failures) } },
    comparisons: comparisons.map(({ result, ...rest }) => ({
      ...rest,
      result: result && { ...result, deviations: followAll(result.deviations) },
    })),
    annotations: annotations.map((one) => (one.type === 'tag' ? { ...one, element: follow(one.element) } : one)),
    takeOff: {
      ...takeOff,
      placed: takeOff.placed.map((rule) => ({
        ...rule,
        exceptions: rule.exceptions.map((one) => ({ ...one, element: follow(one.element) })),
      })),
    },
    results: new Map(
      [...results].map(([testId, result]) => [
        testId,
        { ...result, clashes: followAll(result.clashes), ignored: followAll(result.ignored) },
      ]),
    ),
  };
}
