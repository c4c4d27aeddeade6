import { lazy } from 'react';
import { unique } from '../../core/base/collections';
import type { Member } from '../../core/model/federation/federation';
import { changeModel } from '../../store/models/models';
import { useProject } from '../../store/project/project';
import { showDialog } from '../controls/dialog';
import { Select } from '../controls/fields';

const TradesDialog = lazy(() => import('./trades-dialog'));

/** No trade has an empty name. */
const EDIT = '';

export function TradeSelect({ member: { id, trade } }: { member: Member }) {
  const trades = useProject((project) => project.trades);
  function choose(chosen: string): void {
    const known = trades.find(({ name }) => name === chosen);
    if (known) changeModel(id, "Change a model's trade", { trade: known.name, discipline: known.discipline });
    else void showDialog(<TradesDialog />);
  }
  return (
    <Select
      options={[...unique([...trades.map(({ name }) => name), trade]), [EDIT, 'Add or rename…']]}
      value={trade}
      onChange={choose}
    />
  );
}
