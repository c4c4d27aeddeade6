import {
  SquareFunction,
  Bookmark,
  Copy,
  Download,
  Grid3x3,
  ListChecks,
  Pencil,
  Play,
  Plus,
  Trash2,
  Upload,
} from 'lucide-react';
import { lazy } from 'react';
import { newGuid } from '../../core/base/guid';
import { DEFAULT_TEST, type ClashTest } from '../../core/features/clash/clash-test';
import { chooseFiles } from '../../store/base/files';
import { isRunning } from '../../store/base/jobs';
import { createSlice } from '../../store/base/slice';
import { CLASH_RUN, runTests } from '../../store/clash/runs';
import { currentTest, deleteTest, exportTests } from '../../store/clash/tests';
import { onProjectSwitch, project } from '../../store/project/project';
import { showPanel } from '../../store/shell/layout';
import { openFiles } from '../../store/shell/open-files';
import { clearFocus } from '../../store/view/focus';
import { defineCommands, hasModels } from '../controls/command';
import { showDialog } from '../controls/dialog';

const TradeMatrix = lazy(() => import('./trade-matrix'));
const Formulas = lazy(() => import('../query/formulas'));
const SelectionSets = lazy(() => import('../query/selection-sets'));

/** The test in the editor, until it is saved or given up. */
export const useDraft = createSlice({ draft: null as ClashTest | null });
onProjectSwitch(() => useDraft.setState({ draft: null }));

function editTest(draft: ClashTest): void {
  clearFocus();
  showPanel('Clashes');
  useDraft.setState({ draft });
}

const canRun = () => hasModels() && !isRunning(CLASH_RUN);

function run(tests: readonly ClashTest[]): Promise<void> {
  showPanel('Clashes');
  return runTests(tests);
}

export const CLASH_COMMANDS = defineCommands({
  run: {
    label: 'Run the clash test',
    icon: Play,
    keys: 'Ctrl+Enter',
    isEnabled: canRun,
    run: () => run([currentTest()]),
  },
  runAll: { label: 'Run all clash tests', icon: ListChecks, isEnabled: canRun, run: () => run(project().tests) },
  edit: { label: 'Edit the clash test', icon: Pencil, run: () => editTest(currentTest()) },
  add: {
    label: 'New clash test',
    icon: Plus,
    run: () => editTest({ ...DEFAULT_TEST, id: newGuid(), name: 'New test' }),
  },
  copy: {
    label: 'Copy the clash test',
    icon: Copy,
    run: () => editTest({ ...currentTest(), id: newGuid(), name: `${currentTest().name} (copy)` }),
  },
  remove: {
    label: 'Delete the clash test',
    icon: Trash2,
    isEnabled: () => project().tests.length > 1,
    run: () => deleteTest(currentTest().id),
  },
  matrix: {
    label: 'Clash matrix of trades',
    icon: Grid3x3,
    isEnabled: hasModels,
    run: () => showDialog(<TradeMatrix />),
  },
  sets: { label: 'Selection sets', icon: Bookmark, run: () => showDialog(<SelectionSets />) },
  formulas: { label: 'Computed properties', icon: SquareFunction, run: () => showDialog(<Formulas />) },
  import: {
    label: 'Import clash tests',
    icon: Upload,
    run: async () => openFiles(await chooseFiles('.json,.xml,.xlsx,.csv', true)),
  },
  export: { label: 'Export clash tests', icon: Download, run: exportTests },
});
