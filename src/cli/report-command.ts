import { basename, resolve } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { fileError } from '../core/base/errors';
import { counted, withoutExtension } from '../core/base/text';
import { readBcf } from '../core/exchange/bcf/read-bcf';
import { REPORT_PARTS, type StyleChoice } from '../core/exchange/reports/parts';
import { readTemplate } from '../core/exchange/reports/template';
import { topicReport } from '../core/exchange/reports/topic-report';
import { writeDocx } from '../core/exchange/reports/write-docx';
import { readInput, tell, writeOutput } from './files';

interface ReportOptions {
  out: string;
  template?: string;
  style?: StyleChoice;
  project?: string;
  author?: string;
}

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
  .option('--project <name>', "for the cover (default: the BCF file's project, or else its name)")
  .option('--author <name>', 'for the cover')
  .action(writeReport);

/** Such as "heading2=Issue Title". */
function addStyle(text: string, choice: StyleChoice | undefined): StyleChoice {
  const [, name = '', style = ''] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  const part = REPORT_PARTS.find((known) => known.toLowerCase() === name.trim().toLowerCase());
  if (!part) throw new InvalidArgumentError(`Give PART=STYLE, where PART is one of: ${REPORT_PARTS.join(', ')}.`);
  return { ...choice, [part]: style.trim() };
}

async function writeReport(path: string, options: ReportOptions): Promise<void> {
  if ([path, options.template].some((input) => input && resolve(input) === resolve(options.out)))
    throw fileError(options.out, 'the report would overwrite its own input. Give --out another name.');
  const template = options.template ? { name: options.template, bytes: await readInput(options.template) } : undefined;
  const warnings = template ? (await readTemplate(template.name, template.bytes)).warnings : [];
  const bcf = await readBcf(path, await readInput(path));
  const report = topicReport({
    project: options.project ?? (bcf.project.name || withoutExtension(basename(path))),
    author: options.author ?? '',
    date: new Date().toISOString(),
    models: [],
    topics: bcf.topics,
  });
  await writeOutput(options.out, await writeDocx(report, { template, styles: options.style }));
  for (const warning of bcf.warnings) tell(`${path}: ${warning}`);
  for (const warning of warnings) tell(`${options.template}: ${warning}`);
  tell(`${options.out}: ${counted(bcf.topics.length, 'topic')}`);
}
