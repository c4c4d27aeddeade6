import { Table2 } from 'lucide-react';
import type { Clash } from '../../core/features/clash/clash';
import type { ClashTest } from '../../core/features/clash/clash-test';
import { sizeOf } from '../../core/features/clash/describe';
import { exportClashesAsCsv } from '../../store/clash/export';
import { presentClash } from '../../store/clash/runs';
import { MenuItem } from '../controls/menu';
import { REVIEW_STATUSES, type FindingKind } from '../findings/finding-kind';
import { FindingList } from '../findings/finding-list';
import { SendMenu } from '../topics/send-menu';

const CLASHES: FindingKind<Clash> = {
  name: 'Clashes',
  topicType: 'Clash',
  nouns: ['clash', 'clashes'],
  statuses: REVIEW_STATUSES,
  groupKeys: ['cause'],
  present: presentClash,
  sizeOf: (clash, units) => `${clash.approximate ? '≈ ' : ''}${sizeOf(clash, units)}`,
};

export const ClashList = ({ test, clashes }: { test: ClashTest; clashes: Clash[] }) => (
  <FindingList
    kind={CLASHES}
    findings={clashes}
    actions={(choice) => (
      <SendMenu kind={CLASHES} choice={choice}>
        <MenuItem icon={Table2} onSelect={() => exportClashesAsCsv(test, choice.findings, choice.listed.groups)}>
          Table (CSV)
        </MenuItem>
      </SendMenu>
    )}
  />
);
