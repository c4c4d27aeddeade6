import { counted } from '../../core/base/text';
import { packsOf } from '../../core/exchange/meeting/packs';
import type { Topic } from '../../core/exchange/topics/topic';
import { useSettings } from '../../store/base/settings';
import { savePacks } from '../../store/meeting/packs';
import { useTemplate } from '../../store/reports/reports';
import { Facts } from '../controls/blocks';
import { Dialog } from '../controls/dialog';
import { VersionChoice } from './export-dialog';

export default function PackDialog({ topics }: { topics: readonly Topic[] }) {
  const version = useSettings((settings) => settings.bcfVersion);
  const template = useTemplate((state) => state.template);
  const packs = packsOf(topics);
  return (
    <Dialog
      title={`Send ${counted(topics.length, 'topic')} to ${counted(packs.length, 'company', 'companies')}`}
      action={{ label: 'Save zip', run: () => savePacks(packs, version) }}
    >
      <Facts facts={packs.map(({ company, topics: own }) => [company, counted(own.length, 'topic')])} />
      <VersionChoice />
      <p className="muted small">
        Each gets a BCF and a Word file with the topics that are assigned to it. The Word files are in{' '}
        {template ? template.file.name : "Plenum's own layout"}.
      </p>
    </Dialog>
  );
}
