import { Tabs as RadixTabs } from 'radix-ui';
import { Suspense, type ComponentType } from 'react';
import { Guard } from './guard';

interface TabsProps<Name extends string> {
  label: string;
  panels: Record<Name, ComponentType>;
  /** Those that have a tab just now. */
  names?: Name[];
  value: Name;
  onChange: (name: Name) => void;
}

export function Tabs<Name extends string>({ label, panels, names, value, onChange }: TabsProps<Name>) {
  const Panel: ComponentType = panels[value];
  return (
    <RadixTabs.Root className="pane" value={value} onValueChange={(name) => onChange(name as Name)}>
      <RadixTabs.List className="tabs" aria-label={label}>
        {(names ?? Object.keys(panels)).map((name) => (
          <RadixTabs.Trigger key={name} value={name}>
            {name}
          </RadixTabs.Trigger>
        ))}
      </RadixTabs.List>
      <RadixTabs.Content key={value} className="pane" value={value} tabIndex={-1}>
        <Guard>
          <Suspense fallback={<div aria-busy />}>
            <Panel />
          </Suspense>
        </Guard>
      </RadixTabs.Content>
    </RadixTabs.Root>
  );
}
