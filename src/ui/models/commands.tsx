import { Table2 } from 'lucide-react';
import { lazy } from 'react';
import { defineCommands, hasModels } from '../controls/command';
import { showDialog } from '../controls/dialog';

const ModelSchedule = lazy(() => import('./model-schedule'));

export const MODEL_COMMANDS = defineCommands({
  schedule: { label: 'Model schedule', icon: Table2, isEnabled: hasModels, run: () => showDialog(<ModelSchedule />) },
});
