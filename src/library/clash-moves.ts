/** What `--suggest` adds to one test's clashes. */
import { finish } from '../core/base/steps';
import { counted, formatCount } from '../core/base/text';
import type { Clash } from '../core/features/clash/clash';
import { rowSuggestionJson, suggestionJson } from '../core/features/moves/export';
import { Mender, type Mending } from '../core/features/moves/mender';
import { problemOf } from '../core/features/moves/problem';
import { problemsOfRows, rankByOutlook } from '../core/features/moves/rank';
import { withRemedy } from '../core/features/moves/view';
import type { AdvisedClash } from '../core/features/triage/advise';
import type { FindingView } from '../core/findings/finding-view';
import { Site } from '../core/model/federation/site';

export function suggestMoves(site: Site, mending: Mending, advised: AdvisedClash[]) {
  const { federation } = site;
  const mender = new Mender(site, mending);
  const problems = problemsOfRows(federation, advised);
  const outlooks = new Map(Array.from(problems, ([id, problem]) => [id, mender.outlookOf(problem)]));
  const remedyOf = (clashes: readonly Clash[]) => {
    const problem = problemOf(federation, clashes);
    return problem && mender.findMove(problem);
  };
  const settled = [...outlooks.values()].filter((outlook) => outlook === 'one-move').length;
  return {
    clashes: finish(rankByOutlook(advised, outlooks)),
    summary: `one move clears ${formatCount(settled)} of ${counted(outlooks.size, 'row')} to fix`,
    ofClash(clash: Clash) {
      const remedy = remedyOf([clash]);
      if (remedy) return suggestionJson(federation, clash, remedy);
      return clash.advice?.verdict === 'fix' ? { suggestion: null } : undefined;
    },
    ofRow(id: string) {
      const problem = problems.get(id);
      return problem && rowSuggestionJson(federation, mender.findMove(problem));
    },
    addTo(view: FindingView, clashes: readonly Clash[]): FindingView {
      const remedy = remedyOf(clashes);
      return remedy ? withRemedy(federation, view, remedy, clashes, mending.units) : view;
    },
  };
}

export type Suggestions = ReturnType<typeof suggestMoves>;
