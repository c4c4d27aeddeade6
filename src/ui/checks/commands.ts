import { Download, FileCheck, Play, Plus, Upload } from 'lucide-react';
import { newGuid } from '../../core/base/guid';
import { DEFAULT_USER_RULE } from '../../core/features/checks/user-rule';
import { EVERYTHING } from '../../core/query/query';
import { chooseFiles } from '../../store/base/files';
import { CHECK_RUN, isRunning } from '../../store/base/jobs';
import { showFailuresOf, useCheckView } from '../../store/checks/view';
import { project, useProject } from '../../store/project/project';
import { showPanel } from '../../store/shell/layout';
import { openFiles } from '../../store/shell/open-files';
import { defineCommands, hasModels } from '../controls/command';

async function run(): Promise<void> {
  showPanel('Checks');
  const { check, chosenRules } = await import('../../store/checks/runs');
  const isDone = await check(chosenRules(), project().checks.ids);
  if (isDone && useCheckView.getState().page !== 'IDS') showFailuresOf('');
}

function addRule(): void {
  showPanel('Checks');
  useCheckView.setState({
    draft: { ...DEFAULT_USER_RULE, id: newGuid(), name: 'New rule', kind: 'match', must: EVERYTHING },
  });
}

// An IDS file may be dropped on the page while another panel is shown.
useProject.subscribe(({ checks, models }, before) => {
  const isLoaded = checks.ids.some(({ bytes }) => !before.checks.ids.some((old) => old.bytes === bytes));
  if (!isLoaded || models !== before.models) return;
  showPanel('Checks');
  useCheckView.setState({ page: 'IDS' });
});

export const CHECK_COMMANDS = defineCommands({
  run: { label: 'Run the checks', icon: Play, isEnabled: () => hasModels() && !isRunning(CHECK_RUN), run },
  add: { label: 'New rule', icon: Plus, run: addRule },
  import: {
    label: 'Import rules',
    icon: Upload,
    run: async () =>
      Promise.all((await chooseFiles('.json')).map((await import('../../store/checks/rules')).importRules)),
  },
  export: {
    label: 'Export your rules',
    icon: Download,
    isEnabled: () => project().checks.rules.length > 0,
    run: async () => (await import('../../store/checks/rules')).exportRules(),
  },
  ids: { label: 'Load an IDS file', icon: FileCheck, run: async () => openFiles(await chooseFiles('.ids', true)) },
});
