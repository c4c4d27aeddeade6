import { Plus } from 'lucide-react';
import { DISCIPLINES } from '../../core/model/survey';
import { saveTrade } from '../../store/models/models';
import { useProject } from '../../store/project/project';
import { askText } from '../controls/ask';
import { attempt } from '../controls/attempt';
import { Button } from '../controls/button';
import { Dialog } from '../controls/dialog';
import { LazyTextInput, Select } from '../controls/fields';

async function addTrade(): Promise<void> {
  const name = await askText({ title: 'Add a trade', label: 'Name', action: 'Add' });
  if (name) await saveTrade(undefined, { name, discipline: 'Other' });
}

export default function TradesDialog() {
  const trades = useProject((project) => project.trades);
  return (
    <Dialog
      title="Trades"
      width={460}
      buttons={
        <Button icon={Plus} onClick={addTrade}>
          Add a trade
        </Button>
      }
    >
      <div className="columns field-label">
        <span>Name</span>
        <span>What checks and triage take it for</span>
      </div>
      {trades.map((trade, index) => (
        <div key={index} className="columns">
          <LazyTextInput
            aria-label={`Name of ${trade.name}`}
            value={trade.name}
            onChange={(name) => name && attempt(() => saveTrade(trade.name, { ...trade, name }))}
          />
          <Select
            aria-label={`Discipline of ${trade.name}`}
            options={DISCIPLINES}
            value={trade.discipline}
            onChange={(discipline) => attempt(() => saveTrade(trade.name, { ...trade, discipline }))}
          />
        </div>
      ))}
    </Dialog>
  );
}
