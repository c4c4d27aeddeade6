import { Command, InvalidArgumentError } from 'commander';
import { REPORT_PARTS, type StyleChoice } from '../core/exchange/reports/parts';
import { writeReport, type ReportOptions } from '../library/reports';
import { repeated, workersOption } from './options';
import { tell } from './output';

export const reportCommand = new Command('report')
  .description('write the topics of a BCF file as a Word report')
  .argument('<bcf>', 'a .bcf or .bcfzip file')
  .requiredOption('--out <file>', 'the .docx file to write')
  .option('--template <file>', 'a .docx or .dotx whose styles, header, footer and page set-up are kept')
  .option(
    '--style <part=style>',
    `a template's style, by name or id, for one of: ${REPORT_PARTS.join(', ')}; may be repeated`,
    addStyle,
  )
  .option('--model <file>', 'a model from which to add key plans to topics from other tools; may be repeated', repeated)
  .addOption(workersOption())
  .option('--project <name>', "for the cover (default: the BCF file's project, or else its name)")
  .option('--author <name>', 'for the cover')
  .action(
    async (path: string, { model: models, ...options }: ReportOptions & { model?: string[] }) =>
      void (await writeReport(path, { ...options, models, onMessage: tell })),
  );

/** Such as "heading2=Issue Title". */
function addStyle(text: string, choice: StyleChoice | undefined): StyleChoice {
  const [, name = '', style = ''] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  const part = REPORT_PARTS.find((known) => known.toLowerCase() === name.trim().toLowerCase());
  if (!part) throw new InvalidArgumentError(`Give PART=STYLE, where PART is one of: ${REPORT_PARTS.join(', ')}.`);
  return { ...choice, [part]: style.trim() };
}
