import { unique } from '../../base/collections';
import { readDate } from '../../base/dates';
import { counted } from '../../base/text';
import { titleOfRow } from '../../findings/agenda';
import { decisionOnAll, type Decisions } from '../../findings/decision';
import type { Finding, Subject, Wording } from '../../findings/finding';
import type { FindingView } from '../../findings/finding-view';
import { doubtsAbout } from '../../model/federation/doubts';
import { identify, keyOfRef, memberNamed, resolveAll } from '../../model/federation/element-ref';
import type { Federation } from '../../model/federation/federation';
import { placeOf } from '../../model/federation/place';
import { stampOf } from '../../model/federation/stamp';
import { captureViewpoint } from './capture';
import { BLANK_TOPIC, type ModelFile, type Topic } from './topic';

export function modelFilesOf(federation: Federation, names: Iterable<string>): ModelFile[] {
  return unique(names).map((name) => {
    const member = memberNamed(federation, name);
    const date = member ? readDate(member.model.source.exportedAt) || readDate(stampOf(member).date) : '';
    return { name, date, projectGuid: member?.model.elements.guid[0] ?? '', spatialGuid: '' };
  });
}

/** Empty for a finding about a whole model. */
const locationOf = (federation: Federation, { elements, point }: Finding): string =>
  elements.length ? placeOf(federation, point) : '';

/** A description lists this many findings of a group, and counts the rest. The viewpoint has all of their elements. */
const MOST_LISTED = 20;

function describe<Found extends Finding>(
  federation: Federation,
  findings: readonly Found[],
  wording: Wording<Found>,
  facts: FindingView['facts'],
): string[] {
  const [first] = findings;
  if (findings.length === 1) {
    const elements = first.elements.map(
      (ref, side) => `${first.elements.length === 1 ? '' : side ? 'Blue: ' : 'Orange: '}${identify(ref)}`,
    );
    return [
      ...(first.detail ? [first.detail] : []),
      ...elements,
      ...facts.map(([label, value]) => `${label}: ${value}`),
    ];
  }
  const lines = findings.slice(0, MOST_LISTED).map((finding) => {
    const names = finding.elements.map(({ name, guid }) => `${name} ${guid}`.trim()).join(' and ');
    const heading = [finding.advice?.title ?? finding.title, locationOf(federation, finding), wording.sizeOf(finding)]
      .filter(Boolean)
      .join(', ');
    return `- ${[heading, names, finding.detail].filter(Boolean).join(': ')}`;
  });
  return findings.length > MOST_LISTED
    ? [...lines, `And ${counted(findings.length - MOST_LISTED, 'more', 'more')}.`]
    : lines;
}

export interface Pictured {
  view: FindingView;
  aspect: number;
  snapshot: Uint8Array;
}

/** What a topic says of a finding, or of a whole group. */
export function wordsOfSubject<Found extends Finding>(
  federation: Federation,
  { title, findings }: Subject<Found>,
  wording: Wording<Found>,
  decisions: Decisions,
  facts: FindingView['facts'],
): Partial<Topic> {
  const location = locationOf(federation, findings[0]);
  const size = findings.length === 1 ? wording.sizeOf(findings[0]) : counted(findings.length, ...wording.nouns);
  const decided = findings.flatMap(({ id }) => decisions.get(id) ?? []);
  const advised = findings.flatMap(({ advice }) => advice ?? []);
  const { assignee = '', priority = '' } = decisionOnAll(findings, decisions);
  // A row of the agenda names its own place.
  const isPlaced = title.includes(location) || advised.some(({ row }) => titleOfRow(row) === title);
  const notes = unique(decided.flatMap(({ note }) => note ?? []));
  const doubts = doubtsAbout(federation, unique(findings.flatMap(({ elements }) => elements))).map(
    ({ element, why }) => `The shape of ${identify(element)} is doubtful. ${why}`,
  );
  return {
    title: [title, isPlaced ? '' : location, size].filter(Boolean).join(', '),
    description: [
      ...notes,
      ...unique(advised.map(({ reason }) => `${reason}.`)),
      ...describe(federation, findings, wording, facts),
      ...doubts,
    ].join('\n'),
    type: wording.topicType,
    priority,
    assignee,
    findings: findings.map(({ id }) => id),
    location,
  };
}

/** One topic for a finding, or for a whole group. It has no GUID, number or author yet. */
export function topicOfSubject<Found extends Finding>(
  federation: Federation,
  subject: Subject<Found>,
  wording: Wording<Found>,
  decisions: Decisions,
  { view, aspect, snapshot }: Pictured,
): Topic {
  const refs = [
    ...new Map(subject.findings.flatMap(({ elements }) => elements).map((ref) => [keyOfRef(ref), ref])).values(),
  ];
  return {
    ...BLANK_TOPIC,
    ...wordsOfSubject(federation, subject, wording, decisions, view.facts),
    status: 'Open',
    created: new Date().toISOString(),
    files: modelFilesOf(
      federation,
      refs.map(({ model }) => model),
    ),
    viewpoints: [captureViewpoint(federation, { ...view, aspect, snapshot, selection: resolveAll(federation, refs) })],
  };
}
