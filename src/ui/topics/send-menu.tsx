import { FileText, MessageSquarePlus, Package, Share } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../core/base/text';
import { describeSending, planSending } from '../../core/exchange/topics/resend';
import type { Topic } from '../../core/exchange/topics/topic';
import type { Finding } from '../../core/findings/finding';
import { useProject } from '../../store/project/project';
import { showPanel } from '../../store/shell/layout';
import { Button } from '../controls/button';
import { MenuItems } from '../controls/context-menu';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../controls/menu';
import type { FindingKind } from '../findings/finding-kind';
import type { Choice } from '../findings/list-footer';
import { sendMatters, showBcfExport, showPackExport, showReport } from './commands';

interface SendProps<Found extends Finding> {
  kind: FindingKind<Found>;
  choice: Choice<Found>;
  /** More items, for this sort of finding. */
  children?: ReactNode;
}

function Items<Found extends Finding>({ kind, choice, children }: SendProps<Found>) {
  const matters = choice.matters();
  const plan = planSending(
    matters.subjects,
    matters.all,
    useProject(({ topics }) => topics),
  );
  const send = (next: (topics: Topic[]) => unknown) => sendMatters(matters, next);
  return (
    <>
      <MenuLabel>
        {counted(choice.findings.length, ...kind.nouns)} {describeSending(plan)}
      </MenuLabel>
      <MenuItem icon={MessageSquarePlus} onSelect={() => send(() => showPanel('Issues'))}>
        Add to Issues
      </MenuItem>
      <MenuItem icon={Share} onSelect={() => send(showBcfExport)}>
        BCF file
      </MenuItem>
      <MenuItem icon={FileText} onSelect={() => send(showReport)}>
        Word report
      </MenuItem>
      <MenuItem icon={Package} onSelect={() => send(showPackExport)}>
        BCF and Word for each company (zip)
      </MenuItem>
      <MenuSeparator />
      <MenuItems parts={['meeting']} />
      {children && <MenuSeparator />}
      {children}
    </>
  );
}

/** A group becomes one topic. Whatever is sent is kept in Issues, so that a reply finds it there. */
export const SendMenu = <Found extends Finding>(props: SendProps<Found>) => (
  <Menu trigger={<Button icon={Share}>Send</Button>}>
    <Items {...props} />
  </Menu>
);
