import { CircleCheck, Sheet, Table2 } from 'lucide-react';
import { useMemo } from 'react';
import { groupBy } from '../../core/base/collections';
import type { Clash } from '../../core/features/clash/clash';
import type { ClashTest } from '../../core/features/clash/clash-test';
import { sizeOf } from '../../core/features/clash/describe';
import { counterRequestOfClashes, requestOfClashes } from '../../core/features/clash/request';
import { countPiles, type AdvisedClash } from '../../core/features/triage/advise';
import { pileOf, PILES, type Pile } from '../../core/findings/agenda';
import { isOpen, statusOf } from '../../core/findings/decision';
import { exportClashes } from '../../store/clash/export';
import { presentClashes } from '../../store/clash/runs';
import { useDecisions } from '../../store/findings/review';
import { useFederation } from '../../store/project/project';
import type { Agenda } from '../../store/triage/agenda';
import { Empty } from '../controls/blocks';
import { MenuItem } from '../controls/menu';
import { REVIEW_STATUSES, type FindingKind } from '../findings/finding-kind';
import { FindingList } from '../findings/finding-list';
import type { Choice } from '../findings/list-footer';
import { SendMenu } from '../topics/send-menu';
import { isBetween, useListScope } from '../triage/list-scope';
import { PileBar } from '../triage/pile-bar';
import { VerdictMenu } from '../triage/verdict-menu';

const CLASHES: FindingKind<Clash> = {
  name: 'Clashes',
  topicType: 'Clash',
  nouns: ['clash', 'clashes'],
  statuses: REVIEW_STATUSES,
  groupKeys: ['roots'],
  isTriaged: true,
  present: presentClashes,
  requestOf: requestOfClashes,
  counterRequestOf: counterRequestOfClashes,
  sizeOf: (clash, units) => `${clash.approximate ? '≈ ' : ''}${sizeOf(clash, units)}`,
};

const isAdvised = (clash: Clash): clash is AdvisedClash => clash.advice !== undefined;

function Actions({ test, choice }: { test: ClashTest; choice: Choice<Clash> }) {
  const advised = choice.isChosen ? choice.findings.filter(isAdvised) : [];
  return (
    <>
      {advised.length > 0 && <VerdictMenu clashes={advised} />}
      <SendMenu kind={CLASHES} choice={choice}>
        <MenuItem icon={Sheet} onSelect={() => exportClashes('xlsx', test, choice.findings, choice.listed.groups)}>
          Table (Excel)
        </MenuItem>
        <MenuItem icon={Table2} onSelect={() => exportClashes('csv', test, choice.findings, choice.listed.groups)}>
          Table (CSV)
        </MenuItem>
      </SendMenu>
    </>
  );
}

export const ClashList = ({ test, clashes }: { test: ClashTest; clashes: Clash[] }) => (
  <FindingList kind={CLASHES} findings={clashes} actions={(choice) => <Actions {...{ test, choice }} />} />
);

const NOTHING_IN: Record<Pile, string> = {
  fix: 'Nothing to fix',
  opening: 'No openings are needed',
  aside: 'Nothing is set aside',
};

/** One pile of the clashes, under the line that counts all three. */
export function AgendaList({ test, agenda }: { test: ClashTest; agenda: Agenda }) {
  const federation = useFederation();
  const decisions = useDecisions();
  const { pile: chosen, pair } = useListScope();
  const piles = useMemo(
    () =>
      groupBy(
        pair ? agenda.clashes.filter((clash) => isBetween(federation, clash, pair)) : agenda.clashes,
        ({ advice }) => pileOf(advice.verdict),
      ),
    [agenda, federation, pair],
  );
  const counts = useMemo(
    () => countPiles([...piles.values()].flat().filter((clash) => isOpen(statusOf(clash, decisions)))),
    [piles, decisions],
  );
  const pile = chosen ?? PILES.find((one) => piles.has(one)) ?? 'fix';
  const clashes = piles.get(pile);
  return (
    <>
      <PileBar {...{ pile, counts }} overlaps={agenda.overlaps} unsure={agenda.unsure} isRanked={agenda.isRanked} />
      {clashes ? (
        <ClashList {...{ test, clashes }} />
      ) : (
        <Empty icon={CircleCheck} title={NOTHING_IN[pile]} text="No clash of this test has that verdict." />
      )}
    </>
  );
}
