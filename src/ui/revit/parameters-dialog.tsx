import './parameters.css';
import { Download } from 'lucide-react';
import { useCallback, useState } from 'react';
import { addUp } from '../../core/base/collections';
import { counted, formatCount, withoutExtension } from '../../core/base/text';
import { censusToCsv, takeCensus, type Parameter } from '../../core/exchange/revit/shared-parameters';
import { saveFile } from '../../store/base/files';
import { useSteps } from '../../store/base/steps';
import { useFederation } from '../../store/project/project';
import { Callout } from '../controls/blocks';
import { Button } from '../controls/button';
import { Dialog } from '../controls/dialog';
import { SearchInput } from '../controls/fields';

const ROWS_AT_A_TIME = 200;

const totalOf = ({ counts }: { counts: number[] }) => addUp(counts);

export default function ParametersDialog({ fileName, parameters }: { fileName: string; parameters: Parameter[] }) {
  const federation = useFederation();
  const census = useSteps(
    useCallback(() => takeCensus(federation, parameters), [federation, parameters]),
    federation,
  );
  const [search, setSearch] = useState('');
  const [most, setMost] = useState(ROWS_AT_A_TIME);
  const rows = (census ?? [])
    .filter(({ name, group }) => `${name} ${group}`.toLowerCase().includes(search.trim().toLowerCase()))
    .sort((p, q) => Math.sign(totalOf(q)) - Math.sign(totalOf(p)));
  const { members } = federation;
  const save = () => census && saveFile(`${withoutExtension(fileName)}.csv`, censusToCsv(federation, census));
  return (
    <Dialog
      title={fileName}
      width={Math.min(1100, 440 + 110 * members.length)}
      buttons={
        <Button icon={Download} onClick={save}>
          Save as CSV
        </Button>
      }
    >
      {members.length === 0 ? (
        <Callout tone="info">
          Open the models, and drop this file again, to see which of its parameters they have.
        </Callout>
      ) : (
        <p className="muted" aria-busy={!census}>
          The models have {formatCount(census?.filter(totalOf).length ?? 0)} of its{' '}
          {counted(parameters.length, 'parameter')}. Each cell counts the elements that have a property of that name.
        </p>
      )}
      <div className="row">
        <SearchInput label="Search parameters" value={search} onChange={setSearch} />
      </div>
      <div className="parameters" tabIndex={0} role="region" aria-label="Parameters by model">
        <table>
          <thead>
            <tr>
              <th scope="col">Parameter</th>
              {members.map(({ id, name }) => (
                <th key={id} scope="col">
                  {withoutExtension(name)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, most).map(({ name, group, dataType, counts }, index) => (
              <tr key={index}>
                <th scope="row" title={`${group}, ${dataType}`}>
                  {name}
                </th>
                {counts.map((count, column) => (
                  <td key={column} className={count ? undefined : 'muted'}>
                    {count ? formatCount(count) : '–'}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {rows.length > most && (
          <Button variant="quiet" onClick={() => setMost(most + 5 * ROWS_AT_A_TIME)}>
            {formatCount(rows.length - most)} more
          </Button>
        )}
      </div>
    </Dialog>
  );
}
