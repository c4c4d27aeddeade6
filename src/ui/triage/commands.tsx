import { Download, Layers2, Scale, Table, Upload } from 'lucide-react';
import { lazy } from 'react';
import { currentTest } from '../../store/clash/tests';
import { project } from '../../store/project/project';
import { defineCommands } from '../controls/command';
import { showDialog } from '../controls/dialog';

const RulesDialog = lazy(() => import('./rules-dialog'));
const PairMatrix = lazy(() => import('./pair-matrix'));
const OverlapsDialog = lazy(() => import('./overlaps-dialog'));

const hasRun = () => project().results.has(currentTest().id);
const settings = () => import('../../store/triage/settings');

export const TRIAGE_COMMANDS = defineCommands({
  rules: { label: 'Triage rules', icon: Scale, run: () => showDialog(<RulesDialog />) },
  pairs: {
    label: 'Clashes by company or model',
    icon: Table,
    isEnabled: hasRun,
    run: () => showDialog(<PairMatrix />),
  },
  overlaps: {
    label: 'Models that show the same things',
    icon: Layers2,
    isEnabled: hasRun,
    run: () => showDialog(<OverlapsDialog />),
  },
  import: { label: 'Import triage rules', icon: Upload, run: async () => (await settings()).chooseTriageFile() },
  export: { label: 'Export triage rules', icon: Download, run: async () => (await settings()).exportTriage() },
});
