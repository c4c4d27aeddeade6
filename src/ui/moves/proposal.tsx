import './moves.css';
import type { ReactNode } from 'react';
import type { FindingView } from '../../core/findings/finding-view';

interface ProposalProps {
  proposal: NonNullable<FindingView['proposal']>;
  children?: ReactNode;
}

/** The move that the ghost shows, or why there is none. */
export const Proposal = ({ proposal: { isFree, facts }, children }: ProposalProps) => (
  <section className="proposal small" data-free={isFree} aria-label="Move">
    {facts.map(([label, words]) => (
      <p key={label}>
        {label === 'Move' ? (
          <strong>{words}</strong>
        ) : (
          <>
            <strong>{label}.</strong> {words}
          </>
        )}
      </p>
    ))}
    {children}
  </section>
);
