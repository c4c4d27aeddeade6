import {
  ArrowUpRight,
  Cloud,
  DraftingCompass,
  FoldHorizontal,
  MoveHorizontal,
  Mountain,
  Pencil,
  Ruler,
  Sigma,
  Square,
  Tag,
  Trash2,
  Type,
  type LucideIcon,
} from 'lucide-react';
import { lazy } from 'react';
import {
  MEASURE_LABELS,
  REDLINE_LABELS,
  type Measurement,
  type Redline,
} from '../../core/features/annotations/annotation';
import { chosenAnnotations, deleteAnnotations, useAnnotating } from '../../store/annotations/annotations';
import { isToolOn } from '../../store/view/tools';
import { defineCommands, hasModels, hasSelection, type Command } from '../controls/command';
import { showDialog } from '../controls/dialog';

const TagDialog = lazy(() => import('./tag-dialog'));

const measuring = (kind: Measurement['kind'], icon: LucideIcon, more: Partial<Command> = {}): Command => ({
  label: `Measure: ${MEASURE_LABELS[kind].toLowerCase()}`,
  icon,
  isEnabled: hasModels,
  isOn: () => isToolOn(kind),
  run: async () => (await import('./measure-tools')).startMeasuring(kind),
  ...more,
});

const drawing = (shape: Redline['shape'], icon: LucideIcon): Command => ({
  label: `Markup: ${REDLINE_LABELS[shape].toLowerCase()}`,
  icon,
  isEnabled: hasModels,
  isOn: () => isToolOn(shape),
  run: async () => (await import('./redline-tools')).startRedline(shape),
});

export const ANNOTATION_COMMANDS = defineCommands({
  distance: measuring('distance', Ruler, { keys: 'M' }),
  faces: measuring('faces', FoldHorizontal),
  gap: measuring('gap', MoveHorizontal),
  angle: measuring('angle', DraftingCompass),
  elevation: measuring('elevation', Mountain),
  length: measuring('length', Sigma, { label: 'Measure: total length of the selection', isEnabled: hasSelection }),
  tag: { label: 'Tag elements', icon: Tag, isEnabled: hasModels, run: () => showDialog(<TagDialog />) },
  arrow: drawing('arrow', ArrowUpRight),
  cloud: drawing('cloud', Cloud),
  rectangle: drawing('rectangle', Square),
  freehand: drawing('freehand', Pencil),
  text: drawing('text', Type),
  remove: {
    label: 'Delete the chosen annotations',
    icon: Trash2,
    keys: 'Delete',
    isEnabled: () => useAnnotating.getState().chosen.size > 0,
    run: () => deleteAnnotations(chosenAnnotations()),
  },
});
