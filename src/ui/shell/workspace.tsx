import { lazy, Suspense, useEffect, type ComponentType, type ReactNode } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { useComparison } from '../../store/changes/comparison';
import { useDeviationPanel } from '../../store/deviations/panel';
import { useHeightsPanel } from '../../store/heights/panel';
import { useMeeting } from '../../store/meeting/meeting';
import { useProject } from '../../store/project/project';
import { showPanel, useLayout, type SidePanel, type WorkPanel } from '../../store/shell/layout';
import { useDrops } from '../../store/shell/open-files';
import { useView } from '../../store/view/view';
import { Guard } from '../controls/guard';
import { Tabs } from '../controls/tabs';
import { ModelsPanel } from '../models/models-panel';
import { PropertiesPanel } from '../properties/properties-panel';
import { Stage } from './stage';

const SIDE_PANELS: Record<SidePanel, ComponentType> = {
  Models: ModelsPanel,
  Views: lazy(() => import('../section/views-panel')),
  Classification: lazy(() => import('../classification/classification-panel')),
};

const WORK_PANELS: Record<WorkPanel, ComponentType> = {
  Clashes: lazy(() => import('../clash/clashes-panel')),
  Openings: lazy(() => import('../openings/openings-panel')),
  Checks: lazy(() => import('../checks/checks-panel')),
  Visibility: lazy(() => import('../viewshed/viewshed-panel')),
  'Take-off': lazy(() => import('../take-off/take-off-panel')),
  Issues: lazy(() => import('../topics/topics-panel')),
  Heights: lazy(() => import('../heights/heights-panel')),
  Departures: lazy(() => import('../deviations/deviations-panel')),
  Changes: lazy(() => import('../changes/changes-panel')),
};

const MeetingPanel = lazy(() => import('../meeting/meeting-panel'));
const ScheduleDrawer = lazy(() => import('../schedules/schedule-drawer'));

interface SideProps {
  flag: 'isLeftOpen' | 'isRightOpen';
  label: string;
  /** Pixels. */
  width: number;
  leastWidth: number;
  children: ReactNode;
}

/** Dragging it shut and switching it off are the same state. */
function Side({ flag, label, width, leastWidth, children }: SideProps) {
  const isOpen = useLayout((layout) => layout[flag]);
  const panel = usePanelRef();
  useEffect(() => (isOpen ? panel.current?.expand() : panel.current?.collapse()), [isOpen, panel]);
  return (
    <Panel
      id={flag}
      panelRef={panel}
      collapsible
      style={{ overflow: 'hidden' }}
      defaultSize={width}
      minSize={leastWidth}
      maxSize="45%"
      groupResizeBehavior="preserve-pixel-size"
      onResize={({ inPixels }) => useLayout.setState({ [flag]: inPixels > 0 })}
    >
      <aside className="pane" aria-label={label} inert={!isOpen}>
        <Guard>{children}</Guard>
      </aside>
    </Panel>
  );
}

function ModelsAndViews() {
  const chosen = useLayout((layout) => layout.sidePanel);
  return (
    <Tabs
      label="Models and views"
      panels={SIDE_PANELS}
      value={chosen}
      onChange={(sidePanel) => useLayout.setState({ sidePanel })}
    />
  );
}

function WorkAndProperties() {
  const isComparing = useComparison(({ comparison }) => comparison !== null);
  const hasComparisons = useProject(({ comparisons }) => comparisons.length > 0);
  const isAddingOne = useDeviationPanel(({ draft }) => draft !== undefined);
  const isNeeded: Partial<Record<WorkPanel, boolean>> = {
    Heights: useHeightsPanel(({ isOpen }) => isOpen),
    Changes: isComparing,
    Departures: hasComparisons || isAddingOne,
  };
  const names = (Object.keys(WORK_PANELS) as WorkPanel[]).filter((name) => isNeeded[name] ?? true);
  const workPanel = useLayout((layout) => (names.includes(layout.workPanel) ? layout.workPanel : names[0]));
  const hasSelection = useView(({ selection, isSelectionRestored }) => selection.size > 0 && !isSelectionRestored);
  const meeting = useMeeting((state) => state.meeting);
  return (
    <Group orientation="vertical">
      <Panel id="work" minSize={160}>
        {meeting ? (
          <Suspense>
            <MeetingPanel meeting={meeting} />
          </Suspense>
        ) : (
          <Tabs label="Work" panels={WORK_PANELS} names={names} value={workPanel} onChange={showPanel} />
        )}
      </Panel>
      {hasSelection && (
        <>
          <Separator className="divider" aria-label="Height of the properties" />
          <Panel id="properties" defaultSize="42%" minSize={38}>
            <PropertiesPanel />
          </Panel>
        </>
      )}
    </Group>
  );
}

function StageAndDrawer() {
  const isDrawerOpen = useLayout((layout) => layout.isDrawerOpen);
  return (
    <Group orientation="vertical">
      <Panel id="view" minSize={160}>
        <Stage />
      </Panel>
      {isDrawerOpen && (
        <>
          <Separator className="divider" aria-label="Height of the schedule" />
          <Panel id="schedule" defaultSize="42%" minSize={120}>
            <Guard>
              <Suspense>
                <ScheduleDrawer />
              </Suspense>
            </Guard>
          </Panel>
        </>
      )}
    </Group>
  );
}

export const Workspace = () => (
  <main className="pane" aria-busy={useDrops(({ pending }) => pending > 0)}>
    <Group>
      <Side flag="isLeftOpen" label="Models and views" width={264} leastWidth={200}>
        <ModelsAndViews />
      </Side>
      <Separator className="divider" aria-label="Width of the left panel" />
      <Panel id="stage" minSize={320}>
        <StageAndDrawer />
      </Panel>
      <Separator className="divider" aria-label="Width of the right panel" />
      <Side flag="isRightOpen" label="Work and properties" width={384} leastWidth={340}>
        <WorkAndProperties />
      </Side>
    </Group>
  </main>
);
