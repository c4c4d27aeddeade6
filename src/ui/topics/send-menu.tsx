import { FileText, MessageSquarePlus, Share } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../core/base/text';
import type { Topic } from '../../core/exchange/topics/topic';
import type { Finding } from '../../core/findings/finding';
import { showPanel } from '../../store/shell/layout';
import { confirm } from '../controls/ask';
import { Button } from '../controls/button';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../controls/menu';
import { wordingOf, type FindingKind } from '../findings/finding-kind';
import type { Choice } from '../findings/list-footer';
import { ensureAuthor } from './author';
import { showBcfExport, showReport } from './commands';

/** More topics than this take a while to draw, and are seldom meant. */
const MANY = 100;

interface SendProps<Found extends Finding> {
  kind: FindingKind<Found>;
  choice: Choice<Found>;
  /** More items, for this sort of finding. */
  children?: ReactNode;
}

function Items<Found extends Finding>({ kind, choice, children }: SendProps<Found>) {
  const subjects = choice.subjects();
  async function send(next: (topics: Topic[]) => unknown): Promise<void> {
    const advice =
      'Each gets a picture, which takes a moment. Grouping or filtering the list first gives fewer topics.';
    if (subjects.length > MANY && !(await confirm(`Make ${counted(subjects.length, 'topic')}?`, advice, 'Make them')))
      return;
    if (!(await ensureAuthor())) return;
    const { topicsForSubjects } = await import('../../store/topics/topics');
    const topics = await topicsForSubjects(subjects, wordingOf(kind), kind.present);
    if (topics) await next(topics);
  }
  return (
    <>
      <MenuLabel>
        {counted(choice.findings.length, ...kind.nouns)} as {counted(subjects.length, 'topic')}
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
