import { unique } from '../../base/collections';
import { readDate } from '../../base/dates';
import { hashText } from '../../base/hash';
import { counted } from '../../base/text';
import { toMillimetres, type UnitSystem } from '../../base/units';
import { placeOfFinding } from '../../features/heights/places';
import { causeOfAll, mainReasonsOf, pileOf, titleOfCause, titleOfRow } from '../../findings/agenda';
import { decisionOnAll, type Decisions } from '../../findings/decision';
import { sidesOf, type Finding, type Subject, type Wording } from '../../findings/finding';
import type { FindingView } from '../../findings/finding-view';
import { partiesOf, sidesAmong } from '../../findings/parties';
import type { Vec3 } from '../../geometry/vector';
import { doubtsAbout } from '../../model/federation/doubts';
import { identify, memberNamed } from '../../model/federation/element-ref';
import type { Federation } from '../../model/federation/federation';
import { placeOf } from '../../building/places/place';
import { stampOf } from '../../model/federation/stamp';
import { addressed } from './addressed';
import { briefOf } from './brief';
import { idLinesOf } from './brief-elements';
import type { Brief, ModelFile, Topic } from './topic';

export function modelFilesOf(federation: Federation, names: Iterable<string>): ModelFile[] {
  return unique(names).map((name) => {
    const member = memberNamed(federation, name);
    const date = member ? readDate(member.model.source.exportedAt) || readDate(stampOf(member).date) : '';
    return { name, date, projectGuid: member?.model.elements.guid[0] ?? '', spatialGuid: '' };
  });
}

/** Empty for a finding about a whole model. */
const locationOf = (federation: Federation, finding: Finding): string =>
  finding.elements.length ? placeOf(federation, placeOfFinding(federation, finding)) : '';

/** A description lists this many findings of a group, and counts the rest. The viewpoint has all of their elements. */
const MOST_LISTED = 20;
const FEW = 3;

const withRestCounted = (lines: string[], total: number): string[] =>
  total > lines.length ? [...lines, `And ${counted(total - lines.length, 'more', 'more')}.`] : lines;

function describe<Found extends Finding>(
  federation: Federation,
  findings: readonly Found[],
  wording: Wording<Found>,
  facts: FindingView['facts'],
): string[] {
  const [first] = findings;
  const measured = facts.map(([label, value]) => `${label}: ${value}`);
  if (findings.length === 1) {
    const elements = sidesOf(first).flatMap((own, side) => {
      const color = first.elements.length === 1 ? '' : side ? 'Blue: ' : 'Orange: ';
      return withRestCounted(
        own.slice(0, MOST_LISTED).map((ref) => color + identify(ref)),
        own.length,
      );
    });
    return [...(first.detail ? [first.detail] : []), ...elements, ...measured];
  }
  const lines = findings.slice(0, MOST_LISTED).map((finding) => {
    const names =
      finding.elements.length > MOST_LISTED
        ? counted(finding.elements.length, 'element')
        : finding.elements.map(({ name, guid }) => `${name} ${guid}`.trim()).join(' and ');
    const heading = [finding.advice?.title ?? finding.title, locationOf(federation, finding), wording.sizeOf(finding)]
      .filter(Boolean)
      .join(', ');
    return `- ${[heading, names, finding.detail].filter(Boolean).join(': ')}`;
  });
  return [...measured, ...withRestCounted(lines, findings.length)];
}

/** Some findings of one sort, and all that is needed to word them. */
export interface Matter<Found extends Finding> extends Subject<Found> {
  federation: Federation;
  wording: Wording<Found>;
  decisions: Decisions;
  units: UnitSystem;
}

export const pointsOf = (federation: Federation, findings: readonly Finding[]): Vec3[] =>
  findings.flatMap((finding) => (finding.elements.length ? [placeOfFinding(federation, finding)] : []));

/** Changes with anything that calls for new pictures. */
export const basisOfPictures = (findings: readonly Finding[], decisions: Decisions): string =>
  hashText(
    findings
      .map(({ id, point, severity, advice }) =>
        [id, point.map(toMillimetres), severity, advice?.moves, ...(decisions.get(id)?.moveMm ?? [])].join(),
      )
      .sort()
      .join(),
  );

/** What a topic says of a finding, or of a whole group. `shown` is what its picture adds. */
export function wordsOfSubject<Found extends Finding>(
  { federation, title, findings, wording, decisions, units }: Matter<Found>,
  shown: Pick<Brief, 'facts' | 'legend' | 'views'>,
): Pick<Topic, 'title' | 'description' | 'type' | 'priority' | 'assignee' | 'findings' | 'location'> & {
  brief: Brief;
} {
  const location = locationOf(federation, findings[0]);
  const cause = causeOfAll(findings);
  const isCause = cause !== undefined && titleOfCause(cause) === title;
  const size = isCause
    ? ''
    : findings.length === 1
      ? wording.sizeOf(findings[0])
      : counted(findings.length, ...wording.nouns);
  const decided = findings.flatMap(({ id }) => decisions.get(id) ?? []);
  const advised = findings.flatMap(({ advice }) => advice ?? []);
  const { assignee = '', priority = '' } = decisionOnAll(findings, decisions);
  // A row of the agenda names its own place.
  const isPlaced = isCause || title.includes(location) || advised.some(({ row }) => titleOfRow(row) === title);
  const notes = unique(decided.flatMap(({ note }) => note ?? []));
  const reasons = mainReasonsOf(advised).map((reason) => `${reason}.`);
  const doubts = doubtsAbout(federation, unique(findings.flatMap(({ elements }) => elements))).map(
    ({ element, why }) => `The shape of ${identify(element)} is doubtful. ${why}`,
  );
  const parties = partiesOf(federation, findings);
  const sides = sidesAmong(parties);
  const nouns = sides.map((side) => side.nouns);
  const [request, counter] = [wording.requestOf(findings, nouns), wording.counterRequestOf?.(findings, nouns)];
  const [ofA = [], ofB = []] = sides.map((side) => unique(side.parties.map(({ company }) => company)));
  const companies = ofB.filter((company) => !ofA.includes(company) && company !== cause?.company);
  const grounds = cause ? [cause.account].filter(Boolean) : reasons;
  // Of what is set aside, nothing has to be changed.
  const isAside = advised.length > 0 && advised.every(({ verdict }) => pileOf(verdict) === 'aside');
  const listed = isAside ? sides.flatMap((side) => side.parties.slice(0, FEW)) : parties;
  const known = { ...briefOf(federation, listed, pointsOf(federation, findings), units), elementCount: parties.length };
  const words = {
    title: [title, isPlaced ? '' : location, size].filter(Boolean).join(', '),
    description: [
      ...notes,
      request,
      ...grounds,
      ...(findings.length > 1 ? idLinesOf(known.elements) : []),
      ...describe(federation, findings, wording, shown.facts),
      ...doubts,
    ].join('\n'),
    priority,
    assignee,
  };
  const details = unique(findings.flatMap(({ detail }) => detail ?? []));
  const brief: Brief = {
    ...known,
    ...(cause && { grid: '', area: '' }),
    ...{ facts: shown.facts, legend: shown.legend, views: shown.views },
    request: [request, ...grounds].join(' '),
    ...(counter && counter !== request && { requests: { own: request, counter, companies } }),
    notes,
    remarks: [...startOf(details), ...startOf(doubts)],
    written: { ...words, subject: title, basis: basisOfPictures(findings, decisions) },
  };
  return addressed({ ...words, type: wording.topicType, findings: findings.map(({ id }) => id), location, brief });
}

/** A report gives this many details, and as many doubts. */
const MOST_REMARKS = 5;

const startOf = (lines: string[]): string[] =>
  lines.length > MOST_REMARKS
    ? [...lines.slice(0, MOST_REMARKS), `And ${lines.length - MOST_REMARKS} more like these.`]
    : lines;
