import { Download } from 'lucide-react';
import { writeCsv } from '../../core/base/files/csv';
import { STAMP_FIELDS, STAMP_LABELS, stampOf } from '../../core/model/federation/stamp';
import { saveFile } from '../../store/base/files';
import { useFederation } from '../../store/project/project';
import { Swatch } from '../controls/blocks';
import { Button } from '../controls/button';
import { Dialog } from '../controls/dialog';
import { showModelDetails } from './dialogs';

const HEADINGS = Object.values(STAMP_LABELS);

export default function ModelSchedule() {
  const { members } = useFederation();
  const rows = members.map(stampOf).map((stamp) => STAMP_FIELDS.map((field) => stamp[field]));
  return (
    <Dialog
      title="Model schedule"
      width={1000}
      buttons={
        <Button icon={Download} onClick={() => saveFile('Model schedule.csv', writeCsv(HEADINGS, rows))}>
          CSV
        </Button>
      }
    >
      <table className="table">
        <thead>
          <tr>
            {HEADINGS.map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {members.map(({ id, name, color }, index) => (
            <tr key={id}>
              <td>
                <button type="button" className="link row" onClick={() => showModelDetails(id)}>
                  <Swatch color={color} /> {name}
                </button>
              </td>
              {rows[index].slice(1).map((cell, column) => (
                <td key={column} className={cell.length < 20 ? 'number' : undefined}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Dialog>
  );
}
