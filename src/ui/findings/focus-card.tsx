import './findings.css';
import { X } from 'lucide-react';
import { lazy, Suspense, useEffect, useMemo } from 'react';
import { capitalize, counted, formatCount, withoutExtension } from '../../core/base/text';
import { causeOfAll, mainReasonsOf, titleOfCause, VERDICT_LABELS } from '../../core/findings/agenda';
import { decisionOnAll } from '../../core/findings/decision';
import type { Subject } from '../../core/findings/finding';
import { nameOfRef } from '../../core/findings/grouping';
import { partiesOf, sidesAmong, type Party, type Side } from '../../core/findings/parties';
import { joinDetails } from '../../core/findings/report';
import { labelOf } from '../../core/model/element';
import { doubtsAbout } from '../../core/model/federation/doubts';
import { keyOfRef, resolve, resolveAll } from '../../core/model/federation/element-ref';
import { placeOf } from '../../core/building/places/place';
import { useDecisions } from '../../store/findings/review';
import { useFederation } from '../../store/project/project';
import { useFocus } from '../../store/view/focus';
import { selectElements } from '../../store/view/view';
import { Callout, Facts, Swatch, type Fact } from '../controls/blocks';
import { IconButton } from '../controls/button';
import { History } from '../folder/history';
import { leaveFinding } from './commands';

const MoveTools = lazy(() => import('../moves/move-tools'));

const CrossSectionPicture = lazy(() => import('./cross-section-picture'));

/** Pixels from the left of the view to the card's right edge. */
const CARD_REACH = 302;
const MOST_CHIPS = 3;
const MOST_DOUBTS = 2;

function ElementChip({ party: { element, color } }: { party: Party }) {
  const federation = useFederation();
  const found = resolve(federation, element);
  return (
    <button
      className="element-chip row small"
      disabled={!found}
      title={found ? `Select it (${element.model})` : 'It is not in the open models'}
      onClick={() => selectElements(resolveAll(federation, [element]))}
    >
      <Swatch color={color} />
      <span className="grow clip">{found ? labelOf(found.model, found.row) : nameOfRef(element)}</span>
      <span className="muted clip">{withoutExtension(element.model)}</span>
    </button>
  );
}

function SideChip({ side: { color, what, companies, parties } }: { side: Side }) {
  const federation = useFederation();
  const elements = parties.map(({ element }) => element);
  return (
    <button
      className="element-chip row small"
      title={`Select ${counted(elements.length, 'element')}`}
      onClick={() => selectElements(resolveAll(federation, elements))}
    >
      <Swatch color={color} />
      <span className="grow clip">{what}</span>
      <span className="muted clip">{companies}</span>
    </button>
  );
}

/** A few elements by their names, or many by their kinds. */
export const PartyChips = ({ parties }: { parties: Party[] }) => (
  <div className="element-chips">
    {parties.length > MOST_CHIPS
      ? sidesAmong(parties).map((side) => <SideChip key={side.color} side={side} />)
      : parties.map((party) => <ElementChip key={keyOfRef(party.element)} party={party} />)}
  </div>
);

/** None unless they are all of one row of the agenda. */
function adviceFacts({ findings }: Subject): Fact[] {
  const [{ advice, elements }] = findings;
  if (!advice || findings.some((one) => one.advice?.row.id !== advice.row.id)) return [];
  const reasons = mainReasonsOf(findings.flatMap((one) => one.advice ?? [])).join('. ');
  const mover =
    findings.length === 1 && advice.verdict === 'fix' && advice.moves !== undefined && elements[advice.moves];
  return [
    [VERDICT_LABELS[advice.verdict], reasons],
    ['Root cause', advice.row.cause?.subject],
    ['Moves', mover && nameOfRef(mover).split(':')[0]],
  ];
}

function Card({ subject }: { subject: Subject }) {
  const federation = useFederation();
  const view = useFocus((focus) => focus.view);
  const [only] = subject.findings.length === 1 ? subject.findings : [];
  const decisions = useDecisions();
  const { coveredBy } = decisions.get(only?.id ?? '') ?? {};
  const cause = useMemo(() => causeOfAll(subject.findings), [subject]);
  const advice = useMemo(() => adviceFacts(subject), [subject]);
  const { assignee, priority, note } = useMemo(
    () => (subject.findings.length === 1 || advice.length || cause ? decisionOnAll(subject.findings, decisions) : {}),
    [subject, advice, cause, decisions],
  );
  const parties = useMemo(() => partiesOf(federation, subject.findings), [federation, subject]);
  const doubts = useMemo(
    () =>
      doubtsAbout(
        federation,
        parties.map(({ element }) => element),
      ),
    [federation, parties],
  );
  const place = only?.elements.length ? placeOf(federation, only.point) : '';
  const count = `${formatCount(subject.findings.length)} ${subject.plural ?? 'findings'}`;
  const isCause = cause !== undefined && titleOfCause(cause) === subject.title;
  const subtitle = only ? place : isCause ? `${capitalize(cause.figures)}. ${joinDetails(cause.place, count)}` : count;
  return (
    <section className="focus-card floating stack tight" aria-label="Finding in focus">
      <header className="row">
        <div className="grow">
          <h2>{isCause ? cause.subject : subject.title}</h2>
          {!subject.title.includes(subtitle) && <p className="muted small">{subtitle}</p>}
        </div>
        <IconButton icon={X} label="Leave the finding" keys="Esc" onClick={leaveFinding} />
      </header>
      <PartyChips parties={parties} />
      <Suspense>{view?.crossSection && <CrossSectionPicture section={view.crossSection} width={266} />}</Suspense>
      {cause && (
        <p className="small">
          <strong>{cause.request}</strong> <span className="muted">{cause.account}</span>
        </p>
      )}
      {subject.findings[0].advice && (
        <Suspense>
          <MoveTools />
        </Suspense>
      )}
      {only?.detail && <p className="small">{only.detail}</p>}
      <Facts
        facts={[...advice, ...(view?.facts ?? []), ['Assignee', assignee], ['Priority', priority], ['Note', note]]}
      />
      {doubts.slice(0, MOST_DOUBTS).map(({ element, why }) => (
        <Callout key={keyOfRef(element)} tone="warning">
          The shape of {nameOfRef(element)} is doubtful. {why}
        </Callout>
      ))}
      {doubts.length > MOST_DOUBTS && (
        <p className="muted small">And {doubts.length - MOST_DOUBTS} more with doubtful shapes.</p>
      )}
      {coveredBy && <Callout tone="success">The approved opening {coveredBy} removes this clash.</Callout>}
      {only?.remark && <Callout tone="warning">{only.remark}</Callout>}
      <History of="findings" items={subject.findings} />
    </section>
  );
}

/** Says what the 3D view is showing. */
export function FocusCard() {
  const subject = useFocus((focus) => focus.subject);
  useEffect(() => {
    useFocus.setState({ covered: CARD_REACH });
    return () => useFocus.setState({ covered: 0 });
  }, []);
  return subject && <Card subject={subject} />;
}
