import { Keyboard, Search } from 'lucide-react';
import { lazy } from 'react';
import { ANNOTATION_COMMANDS } from '../annotations/commands';
import { BUILDING_COMMANDS } from '../building/commands';
import { CHECK_COMMANDS } from '../checks/commands';
import { CLASH_COMMANDS } from '../clash/commands';
import { defineCommands, type Command, type CommandGroup } from '../controls/command';
import { showDialog } from '../controls/dialog';
import { DEVIATION_COMMANDS } from '../deviations/commands';
import { FINDING_COMMANDS } from '../findings/commands';
import { FOLDER_COMMANDS } from '../folder/commands';
import { HEIGHT_COMMANDS } from '../heights/commands';
import { KEY_PLAN_COMMANDS } from '../key-plan/commands';
import { MEETING_COMMANDS } from '../meeting/commands';
import { MODEL_COMMANDS } from '../models/commands';
import { OPENING_COMMANDS } from '../openings/commands';
import { PROJECT_COMMANDS } from '../project/commands';
import { ID_COMMANDS } from '../revit/commands';
import { SECTION_COMMANDS } from '../section/commands';
import { TAKE_OFF_COMMANDS } from '../take-off/commands';
import { TOPIC_COMMANDS } from '../topics/commands';
import { TRIAGE_COMMANDS } from '../triage/commands';
import { VIEW_COMMANDS } from '../view/commands';
import { VISIBILITY_COMMANDS } from '../viewshed/commands';
import { SHELL_COMMANDS } from './commands';

const Palette = lazy(() => import('./palette'));
const ShortcutHelp = lazy(() => import('./shortcut-help'));

export const REGISTRY_COMMANDS = defineCommands({
  palette: {
    label: 'Find a command',
    icon: Search,
    keys: 'Ctrl+K',
    run: (): unknown => showDialog(<Palette groups={listCommands()} />),
  },
  help: {
    label: 'Keyboard and mouse',
    icon: Keyboard,
    keys: '?',
    run: (): unknown => showDialog(<ShortcutHelp commands={listCommands()} />),
  },
});

/** Every command, under the headings that the palette and the list of keys show. */
export const listCommands = (): CommandGroup[] =>
  Object.entries({
    Project: { ...PROJECT_COMMANDS, ...FOLDER_COMMANDS, ...MODEL_COMMANDS },
    General: { ...SHELL_COMMANDS, ...REGISTRY_COMMANDS },
    Building: { ...BUILDING_COMMANDS, ...HEIGHT_COMMANDS },
    Clashes: CLASH_COMMANDS,
    Triage: TRIAGE_COMMANDS,
    Departures: DEVIATION_COMMANDS,
    Openings: OPENING_COMMANDS,
    Checks: CHECK_COMMANDS,
    Visibility: VISIBILITY_COMMANDS,
    'Take-off': TAKE_OFF_COMMANDS,
    Review: FINDING_COMMANDS,
    Issues: TOPIC_COMMANDS,
    Revit: ID_COMMANDS,
    Meeting: MEETING_COMMANDS,
    View: { ...VIEW_COMMANDS, ...KEY_PLAN_COMMANDS },
    Sections: SECTION_COMMANDS,
    Annotate: ANNOTATION_COMMANDS,
  }).map(([heading, commands]) => [heading, Object.values<Command>(commands)]);
