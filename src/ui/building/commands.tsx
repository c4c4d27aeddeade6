import { CircleHelp, Layers } from 'lucide-react';
import { lazy } from 'react';
import { levelsOf } from '../../core/building/places/levels';
import { currentFederation } from '../../store/project/project';
import { defineCommands } from '../controls/command';
import { showDialog } from '../controls/dialog';

const UnsureDialog = lazy(() => import('./unsure-dialog'));
const StoreysDialog = lazy(() => import('./storeys-dialog'));

export const BUILDING_COMMANDS = defineCommands({
  unsure: {
    label: 'Types that were guessed',
    icon: CircleHelp,
    isEnabled: () => currentFederation().members.length > 0,
    run: () => showDialog(<UnsureDialog />),
  },
  storeys: {
    label: 'Storey heights',
    icon: Layers,
    isEnabled: () => levelsOf(currentFederation()).length > 0,
    run: () => showDialog(<StoreysDialog />),
  },
});
