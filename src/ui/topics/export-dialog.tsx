import { counted } from '../../core/base/text';
import { BCF_VERSIONS } from '../../core/exchange/bcf/write-viewpoint';
import type { Topic } from '../../core/exchange/topics/topic';
import { useSettings } from '../../store/base/settings';
import { exportBcf } from '../../store/bcf/exchange';
import { Dialog } from '../controls/dialog';
import { Checkbox, Segmented } from '../controls/fields';

export function VersionChoice() {
  const version = useSettings((settings) => settings.bcfVersion);
  const extension = useSettings((settings) => settings.bcfExtension);
  return (
    <>
      <Segmented
        label="Version"
        options={BCF_VERSIONS.map((one) => [one, `BCF ${one}`] as const)}
        value={version}
        onChange={(bcfVersion) => useSettings.setState({ bcfVersion })}
      />
      <Checkbox
        value={extension === 'bcfzip'}
        onChange={(isOn) => useSettings.setState({ bcfExtension: isOn ? 'bcfzip' : 'bcf' })}
      >
        Name it .bcfzip, as BCFier needs
      </Checkbox>
    </>
  );
}

export default function ExportDialog({ topics }: { topics: readonly Topic[] }) {
  const version = useSettings((settings) => settings.bcfVersion);
  return (
    <Dialog
      title={`Export ${counted(topics.length, 'topic')}`}
      action={{ label: 'Save BCF', run: () => exportBcf(topics, version) }}
    >
      <VersionChoice />
      <p className="muted small">
        Nearly every tool reads 2.1. Choose 3.0 if the receiver asks for it. When their reply comes, drop it on the page
        to merge it.
      </p>
    </Dialog>
  );
}
