import { Compass, PenLine, Ruler, Scissors, type LucideIcon } from 'lucide-react';
import { useDerived } from '../../store/base/slice';
import { currentClipping, currentSection } from '../../store/view/section';
import { isToolOn } from '../../store/view/tools';
import { ANNOTATION_COMMANDS as NOTE } from '../annotations/commands';
import { IconButton } from '../controls/button';
import type { Command } from '../controls/command';
import { CommandIcon, CommandItems } from '../controls/command-controls';
import { Menu } from '../controls/menu';
import { HEIGHT_COMMANDS } from '../heights/commands';
import { KEY_PLAN_COMMANDS } from '../key-plan/commands';
import { SECTION_COMMANDS as SECTION, SECTION_MENU } from '../section/commands';
import { TOPIC_COMMANDS } from '../topics/commands';
import { VIEW_COMMANDS as VIEW } from '../view/commands';
import { SHELL_COMMANDS } from './commands';

interface ToolMenuProps {
  label: string;
  icon: LucideIcon;
  groups: Command[][];
  isOn?: () => boolean;
}

function ToolMenu({
  label,
  icon,
  groups,
  isOn = () => groups.flat().some((command) => command.isOn?.()),
}: ToolMenuProps) {
  return (
    <Menu align="center" trigger={<IconButton {...{ label, icon }} isOn={useDerived(isOn)} />}>
      <CommandItems groups={groups} />
    </Menu>
  );
}

const icons = (...commands: Command[]) =>
  commands.map((command) => <CommandIcon key={command.label} command={command} />);

export const Toolbar = () => (
  <div className="toolbar floating" role="group" aria-label="View tools">
    <div>
      {icons(VIEW.fit, VIEW.zoom, VIEW.orthographic)}
      <ToolMenu
        label="Walk, plans and box selection"
        icon={Compass}
        groups={[
          [VIEW.walk],
          [KEY_PLAN_COMMANDS.keyPlan, KEY_PLAN_COMMANDS.split],
          [VIEW.selectBox, VIEW.selectInView],
        ]}
        isOn={() => isToolOn('walk') || isToolOn('box')}
      />
    </div>
    <div>{icons(VIEW.hide, VIEW.isolate, VIEW.ghost, VIEW.showAll)}</div>
    <div>{icons(VIEW.color, VIEW.spaces, SHELL_COMMANDS.schedule)}</div>
    <div>
      <ToolMenu
        label="Section"
        icon={Scissors}
        groups={SECTION_MENU}
        isOn={() => currentClipping().planes.length > 0 && !currentSection().drawing}
      />
      {icons(SECTION.plan, SECTION.elevation)}
    </div>
    <div>
      <ToolMenu
        label="Measure"
        icon={Ruler}
        groups={[[NOTE.distance, NOTE.faces, NOTE.gap, NOTE.angle, NOTE.elevation, NOTE.length], [HEIGHT_COMMANDS.map]]}
      />
      <ToolMenu
        label="Tags and markup"
        icon={PenLine}
        groups={[[NOTE.tag], [NOTE.arrow, NOTE.cloud, NOTE.rectangle, NOTE.freehand, NOTE.text]]}
      />
      {icons(TOPIC_COMMANDS.add)}
    </div>
  </div>
);
