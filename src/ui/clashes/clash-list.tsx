import { Share } from 'lucide-react';
import type { Clash } from '../../core/clash/clash';
import type { ClashTest } from '../../core/clash/clash-test';
import { sizeOf } from '../../core/clash/describe';
import { exportClashesAsCsv } from '../../store/clash-export';
import { presentClash } from '../../store/clash-runs';
import { Button } from '../controls/button';
import { Menu, MenuItem } from '../controls/menu';
import { REVIEW_STATUSES, type FindingKind } from '../findings/finding-kind';
import { FindingList } from '../findings/finding-list';

const CLASHES: FindingKind<Clash> = {
  name: 'Clashes',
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
    actions={({ findings, listed }) => (
      <Menu trigger={<Button icon={Share}>Send</Button>}>
        <MenuItem onSelect={() => exportClashesAsCsv(test, findings, listed.groups)}>Table (CSV)</MenuItem>
      </Menu>
    )}
  />
);
