/** Small pieces of layout that every panel uses. */
import { ChevronRight, CircleAlert, CircleCheck, Info, TriangleAlert, type LucideIcon } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  /** What the panel is for. */
  text: ReactNode;
  /** Buttons for the next step. */
  children?: ReactNode;
}

export const Empty = ({ icon: Icon, title, text, children }: EmptyProps) => (
  <div className="empty">
    <Icon />
    <h2>{title}</h2>
    <p className="muted">{text}</p>
    {children && <div className="row wrap">{children}</div>}
  </div>
);

export const TONE_ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert, success: CircleCheck };

export type Tone = keyof typeof TONE_ICONS;

export function Callout({ tone, children, action }: { tone: Tone; children: ReactNode; action?: ReactNode }) {
  const Icon = TONE_ICONS[tone];
  return (
    <div className="callout" data-tone={tone} role={tone === 'error' ? 'alert' : undefined}>
      <Icon />
      <span className="grow">{children}</span>
      {action}
    </div>
  );
}

interface SectionProps {
  title: string;
  aside?: ReactNode;
  isOpen?: boolean;
  children: ReactNode;
}

export const Section = ({ title, aside, isOpen = true, children }: SectionProps) => (
  <details className="section ruled" open={isOpen}>
    <summary>
      <ChevronRight />
      <span className="grow clip">{title}</span>
      {aside}
    </summary>
    <div className="section-body stack">{children}</div>
  </details>
);

export type Fact = readonly [label: string, value: ReactNode];

/** Facts with no value are left out. */
export const Facts = ({ facts }: { facts: readonly Fact[] }) => (
  <dl className="facts">
    {facts.map(
      ([label, value], index) =>
        value && (
          <Fragment key={index}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </Fragment>
        ),
    )}
  </dl>
);

export const Swatch = ({ color }: { color: string }) => <span className="swatch" style={{ background: color }} />;
