import './findings.css';
import { FilterX } from 'lucide-react';
import { useCallback, useEffect, useMemo, type ReactNode } from 'react';
import { unique } from '../../core/base/collections';
import { arrange, listRows, type Arranged, type Row } from '../../core/findings/arrange';
import { isOpen, statusOf } from '../../core/findings/decision';
import { headlineOf, type Finding } from '../../core/findings/finding';
import { DEFAULT_GROUPING, type Group } from '../../core/findings/grouping';
import { useUnits } from '../../store/base/settings';
import { useSteps } from '../../store/base/steps';
import { useDecisions } from '../../store/findings/review';
import { useFederation, useProject } from '../../store/project/project';
import { focusOn, useFocus } from '../../store/view/focus';
import { useLayer, type Layer } from '../../store/view/layers';
import { useTool } from '../../store/view/tools';
import { toggled } from '../../store/view/view';
import { Empty } from '../controls/blocks';
import { Button } from '../controls/button';
import { widenedChoice, type Modifiers } from '../controls/choose-rows';
import { VirtualList } from '../controls/virtual-list';
import { useShownList } from './commands';
import { isHeading, mattersOf, wordingOf, type FindingKind } from './finding-kind';
import { FINDING_ROW_HEIGHT, FindingRow, heightOfRow } from './finding-row';
import { ListFooter, type Choice } from './list-footer';
import { listSliceOf } from './list-state';
import { ListTools } from './list-tools';

interface FindingListProps<Found extends Finding> {
  kind: FindingKind<Found>;
  findings: readonly Found[];
  /** Buttons that act on the chosen rows, or on all that are listed if none is chosen. */
  actions?: (choice: Choice<Found>) => ReactNode;
  /** False while the panel marks the findings in a way of its own. */
  isMarked?: boolean;
}

/** In a plan, the other findings stay at hand. */
const OUT_OF_FOCUS = '#7a8397';

/** Metres. Markers show through walls, so a walker sees only those that are near. */
const WALKERS_REACH = 5;

const NOTHING: Arranged<never> = { findings: [] };

const groupsAbove = (groups: Group[] | undefined, finding: Finding): Group[] =>
  (groups ?? [])
    .filter(({ findings }) => findings.includes(finding))
    .flatMap((group) => [group, ...groupsAbove(group.groups, finding)]);

/** The list that clashes, openings, failed checks and changes share. */
export function FindingList<Found extends Finding>({
  kind,
  findings,
  actions,
  isMarked = true,
}: FindingListProps<Found>) {
  const slice = listSliceOf(kind.name);
  const { filter, sorting, flipped, chosen, active, activeIndex, showsMarkers } = slice();
  const federation = useFederation();
  const decisions = useDecisions();
  const units = useUnits();
  const savedGrouping = useProject(({ groupings }) => groupings.get(kind.name));
  const grouping = useMemo(() => savedGrouping ?? { ...DEFAULT_GROUPING, keys: kind.groupKeys }, [savedGrouping, kind]);
  const arranged: Arranged<Found> | undefined = useSteps(
    useCallback(
      () => arrange(findings, { federation, decisions, filter, sorting, grouping, units }),
      [findings, federation, decisions, filter, sorting, grouping, units],
    ),
  );
  const listed = arranged ?? NOTHING;
  const isUnfolded = useCallback(
    (group: Group | undefined) => group !== undefined && flipped.has(group.key) !== isHeading(kind, group),
    [flipped, kind],
  );
  const rows = useMemo(() => listRows<Found>(listed, isUnfolded), [listed, isUnfolded]);
  const chosenRows = useMemo(() => rows.filter(({ key }) => chosen.has(key)), [rows, chosen]);
  const chosenFindings = useMemo(() => unique(chosenRows.flatMap((row) => row.findings)), [chosenRows]);
  const index = rows.findIndex(({ key }) => key === active);

  const show = useCallback(
    ({ key, findings: own, group }: Row<Found>, at: number) => {
      slice.setState({ active: key, activeIndex: at, chosen: new Set([key]) });
      const title = group && (own.length > 1 || group.by !== 'storey') ? group.name : headlineOf(own[0]);
      focusOn({ title, findings: own, plural: kind.nouns[1] }, kind.present);
    },
    [slice, kind],
  );

  function choose(at: number, modifiers: Modifiers): void {
    const widened = widenedChoice(
      rows.map(({ key }) => key),
      chosen,
      index,
      at,
      modifiers,
    );
    if (widened) slice.setState({ chosen: widened, active: rows[at].key, activeIndex: at });
    else show(rows[at], at);
  }

  const setOpen = (row: Row<Found>, wanted: boolean) =>
    row.group && isUnfolded(row.group) !== wanted && slice.setState({ flipped: toggled(flipped, [row.key]) });

  useEffect(() => {
    function step(by: 1 | -1): void {
      const at = Math.max(0, Math.min(rows.length - 1, index >= 0 ? index + by : activeIndex + Math.min(0, by)));
      if (rows.length) show(rows[at], at);
    }
    const chooseAll = () =>
      slice.setState({ chosen: new Set(rows.filter(({ depth }) => depth === 0).map(({ key }) => key)) });
    useShownList.setState({
      list: {
        step,
        chooseAll,
        chooseNone: () => slice.setState({ chosen: new Set() }),
        wording: wordingOf(kind),
        chosen: chosenFindings,
        statuses: kind.statuses,
        matters: (rowsTaken) => mattersOf(kind, findings, listed, rowsTaken === 'chosen' ? chosenRows : []),
      },
    });
    return () => useShownList.setState({ list: undefined });
  }, [rows, index, activeIndex, chosenFindings, chosenRows, findings, listed, show, slice, kind]);

  const focused = useFocus(({ subject }) => subject?.findings);
  const reach = useTool(({ tool }) => (tool?.name === 'walk' ? WALKERS_REACH : undefined));
  const markers = useMemo((): Layer | undefined => {
    if (!showsMarkers || kind.statuses.length === 0) return undefined;
    const inFocus = new Set(focused);
    const marked = listed.findings.filter(
      (finding) => finding.elements.length > 0 && !inFocus.has(finding) && isOpen(statusOf(finding, decisions)),
    );
    function onPick(index: number): void {
      const finding = marked[index];
      const folded = groupsAbove(listed.groups, finding).filter((group) => !isUnfolded(group));
      slice.setState({ flipped: folded.reduce((keys, { key }) => toggled(keys, [key]), flipped) });
      show({ key: finding.id, depth: 0, findings: [finding] }, 0);
    }
    return {
      marks: [
        { kind: 'markers', points: marked.map(({ point }) => point), onPick, reach, color: focused && OUT_OF_FOCUS },
      ],
      isAid: true,
      yieldsToFocus: true,
    };
  }, [showsMarkers, listed, decisions, kind, slice, show, focused, reach, flipped, isUnfolded]);
  useLayer('markers', isMarked ? markers : undefined);

  return (
    <>
      <ListTools kind={kind} findings={findings} grouping={grouping} />
      {arranged && rows.length === 0 && findings.length > 0 ? (
        <Empty icon={FilterX} title={`No ${kind.nouns[1]} to list`} text="The filter hides all of them.">
          <Button onClick={() => slice.setState({ filter: { text: '', hiddenStatuses: new Set() } })}>Show all</Button>
        </Empty>
      ) : (
        <VirtualList
          label={kind.name}
          role="tree"
          rows={rows}
          rowHeight={FINDING_ROW_HEIGHT}
          heightOf={heightOfRow}
          active={index}
          menuOf={(row, at) => (chosen.has(row.key) || show(row, at), ['findings'])}
          onMove={(at, event) =>
            choose(
              index < 0 && /Arrow/.test(event.key) ? Math.max(0, Math.min(rows.length - 1, activeIndex)) : at,
              event,
            )
          }
          keys={{ ArrowRight: (row) => setOpen(row, true), ArrowLeft: (row) => setOpen(row, false), Enter: show }}
        >
          {(row, props, at) => (
            <FindingRow
              key={row.key}
              {...props}
              {...{ row, kind }}
              aria-selected={chosen.has(row.key)}
              isOpen={isUnfolded(row.group)}
              onOpen={(wanted) => setOpen(row, wanted)}
              onClick={(event) => choose(at, event)}
            />
          )}
        </VirtualList>
      )}
      <ListFooter {...{ kind, findings, listed, chosenRows, chosenFindings, actions }} />
    </>
  );
}
