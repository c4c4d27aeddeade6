import { ANNOTATION_COMMANDS } from '../annotations/commands';
import { CHECK_COMMANDS } from '../checks/commands';
import { CLASH_COMMANDS } from '../clashes/commands';
import { FINDING_COMMANDS } from '../findings/commands';
import { OPENING_COMMANDS } from '../openings/commands';
import { SECTION_COMMANDS } from '../sections/commands';
import { SHELL_COMMANDS } from '../shell/commands';
import { PROJECT_COMMANDS } from '../shell/project-commands';
import { TOPIC_COMMANDS } from '../topics/commands';
import { VIEW_COMMANDS } from '../viewport/commands';
import { VISIBILITY_COMMANDS } from '../visibility/commands';
import type { Command } from './command';

/** Every command, under the headings that the palette and the list of keys show. */
export const listCommands = (): [heading: string, commands: Command[]][] =>
  Object.entries({
    Project: PROJECT_COMMANDS,
    General: SHELL_COMMANDS,
    Clashes: CLASH_COMMANDS,
    Openings: OPENING_COMMANDS,
    Checks: CHECK_COMMANDS,
    Visibility: VISIBILITY_COMMANDS,
    Review: FINDING_COMMANDS,
    Issues: TOPIC_COMMANDS,
    View: VIEW_COMMANDS,
    Sections: SECTION_COMMANDS,
    Annotate: ANNOTATION_COMMANDS,
  }).map(([heading, commands]) => [heading, Object.values<Command>(commands)]);
