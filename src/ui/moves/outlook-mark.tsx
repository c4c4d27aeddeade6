import { Ban, Move } from 'lucide-react';
import type { Outlook } from '../../core/findings/agenda';

const LABELS: Record<Outlook, string> = {
  'one-move': 'One move clears it',
  'several-moves': 'Each clash has a move of its own',
  'no-move': 'No move clears it',
};

export function OutlookMark({ outlook }: { outlook: Outlook }) {
  const Icon = outlook === 'no-move' ? Ban : Move;
  return (
    <Icon className="outlook" data-outlook={outlook} role="img" aria-label={LABELS[outlook]}>
      <title>{LABELS[outlook]}</title>
    </Icon>
  );
}
