/** The right-click menus that several parts of the page share. */
import { ANNOTATION_COMMANDS } from '../annotations/commands';
import { hasSelection, type Command } from '../controls/command';
import type { MenuName } from '../controls/context-menu';
import { FINDING_COMMANDS as FINDING } from '../findings/commands';
import { KEY_PLAN_COMMANDS } from '../key-plan/commands';
import { MEETING_COMMANDS } from '../meeting/commands';
import { ID_COMMANDS } from '../revit/commands';
import { SECTION_COMMANDS as SECTION } from '../section/commands';
import { TOPIC_COMMANDS as TOPIC } from '../topics/commands';
import { VIEW_COMMANDS as VIEW } from '../view/commands';

const selection = (): Command[][] => [
  [VIEW.zoom, VIEW.hide, VIEW.isolate, VIEW.ghost, VIEW.showAll],
  [SECTION.boxAround, SECTION.elevation, TOPIC.add, ID_COMMANDS.ofSelection],
];

export const MENUS: Record<MenuName, () => Command[][]> = {
  selection,
  view: () => [
    ...(hasSelection() ? selection() : [[VIEW.fit, VIEW.home, VIEW.showAll, TOPIC.add]]),
    [VIEW.walk, VIEW.selectBox, ANNOTATION_COMMANDS.distance],
    [SECTION.plan, KEY_PLAN_COMMANDS.split, KEY_PLAN_COMMANDS.keyPlan],
  ],
  storey: () => [[KEY_PLAN_COMMANDS.split, VIEW.walk]],
  savedView: () => [[TOPIC.add]],
  findings: () => [
    [FINDING.new, FINDING.active, FINDING.reviewed, FINDING.approved, FINDING.resolved, FINDING.rejected],
    [FINDING.select, ID_COMMANDS.ofFindings, SECTION.boxAround, SECTION.plan],
    [TOPIC.send, TOPIC.openLinked, MEETING_COMMANDS.start],
  ],
  topics: () => [
    [TOPIC.open, TOPIC.edit, ID_COMMANDS.ofTopics, TOPIC.remove],
    [TOPIC.exportChosen, TOPIC.reportChosen, TOPIC.packChosen, MEETING_COMMANDS.start],
  ],
  meeting: () => [[MEETING_COMMANDS.start, MEETING_COMMANDS.minutes]],
};
