import './reports.css';
import { FileText, Printer, Upload, X } from 'lucide-react';
import type { PropsWithChildren } from 'react';
import { OWN_STYLE, PART_LABELS, REPORT_PARTS } from '../../core/exchange/reports/parts';
import { chooseFiles } from '../../store/base/files';
import {
  loadTemplate,
  saveAsWord,
  setTemplate,
  useTemplate,
  type ChosenTemplate,
  type ReportMaker,
} from '../../store/reports/reports';
import { attempt } from '../controls/attempt';
import { Callout } from '../controls/blocks';
import { Button, IconButton } from '../controls/button';
import { Dialog, showDialog, useCloseDialog } from '../controls/dialog';
import { Field, Select } from '../controls/fields';
import { PrintView } from './print-view';

/** Word stores its built-in styles under English names, so the id is what a user of another language knows. */
const labelOfStyle = ({ id, name }: ChosenTemplate['styles'][number]): string =>
  id.toLowerCase() === name.replace(/\W/g, '').toLowerCase() ? name : `${name} (${id})`;

function StyleForm({ template }: { template: ChosenTemplate }) {
  const { styles, proposed, choice, warnings } = template;
  const options = [[OWN_STYLE, "Plenum's own"] as const, ...styles.map((one) => [one.id, labelOfStyle(one)] as const)];
  return (
    <>
      {warnings.map((warning) => (
        <Callout key={warning} tone="warning">
          {warning}
        </Callout>
      ))}
      <fieldset className="style-form" aria-label="Paragraph styles">
        {REPORT_PARTS.map((part) => (
          <Field key={part} label={PART_LABELS[part]}>
            <Select
              options={options}
              value={choice[part] ?? proposed[part]}
              onChange={(style) => attempt(() => setTemplate({ ...template, choice: { ...choice, [part]: style } }))}
            />
          </Field>
        ))}
      </fieldset>
    </>
  );
}

async function chooseTemplate(): Promise<void> {
  const [file] = await chooseFiles('.docx,.dotx,.doc,.dot');
  if (file) await loadTemplate(file);
}

export default function ReportDialog({
  title,
  make,
  children,
}: PropsWithChildren<{ title: string; make: ReportMaker }>) {
  const template = useTemplate((state) => state.template);
  const close = useCloseDialog();
  async function save(): Promise<void> {
    const report = await make();
    if (report) await saveAsWord(report);
  }
  async function preview(): Promise<void> {
    close();
    const report = await make();
    if (report) await showDialog(<PrintView report={report} />);
  }
  return (
    <Dialog
      title={title}
      width={template ? 620 : 440}
      action={{ label: 'Save for Word', run: save }}
      buttons={
        <>
          <Button icon={Printer} onClick={preview}>
            Print or PDF
          </Button>
          <span className="grow" />
        </>
      }
    >
      {children}
      <div className="row">
        <FileText className="muted" />
        <strong className="grow clip">{template?.file.name ?? "Plenum's own layout"}</strong>
        <Button icon={Upload} onClick={chooseTemplate}>
          {template ? 'Change the template' : 'Use your template'}
        </Button>
        {template && <IconButton icon={X} label="Remove the template" onClick={() => setTemplate(undefined)} />}
      </div>
      <p className="muted small">
        A .docx or .dotx gives the Word file your header, footer, logo, page set-up and styles. Plenum remembers it on
        this computer.
      </p>
      {template && <StyleForm template={template} />}
    </Dialog>
  );
}
