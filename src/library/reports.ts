import { basename, resolve } from 'node:path';
import { z } from 'zod';
import { fileError } from '../core/base/errors';
import { validate } from '../core/base/files/json';
import { finish } from '../core/base/steps';
import { counted, withoutExtension } from '../core/base/text';
import { readBcf } from '../core/exchange/bcf/read-bcf';
import { REPORT_PARTS, type StyleChoice } from '../core/exchange/reports/parts';
import { readTemplate } from '../core/exchange/reports/template';
import { topicReport } from '../core/exchange/reports/topic-report';
import { writeDocx } from '../core/exchange/reports/write-docx';
import { withBrief } from '../core/exchange/topics/fill-briefs';
import { describeStale, staleIn } from '../core/exchange/topics/find-elements';
import { readInput, writeOutput } from './files';
import { paintSketch } from './font';
import { open, type Models } from './models';
import { optionsSchema, path, type CommonOptions } from './options';

export interface ReportOptions extends CommonOptions {
  /** The path of the .docx to write. */
  out: string;
  /** The path of a .docx or .dotx whose styles, header, footer and page set-up are kept. */
  template?: string;
  /** For parts of the report, a style of the template by name or id. */
  style?: StyleChoice;
  /** To draw key plans and list elements from, for topics that come without. */
  models?: Models;
  /** For the cover. */
  project?: string;
  author?: string;
}

const schema = optionsSchema({
  out: path,
  template: path.optional(),
  style: z.partialRecord(z.enum(REPORT_PARTS), z.string()).optional(),
  project: z.string().optional(),
  author: z.string().optional(),
  models: z.custom<Models>().optional(),
});

/** What `plenum report` does with the BCF file at `path`. It gives the number of topics written. */
export async function writeReport(path: string, given: ReportOptions): Promise<{ topics: number }> {
  const options = validate('writeReport', given, schema);
  const tell = options.onMessage;
  if ([path, options.template].some((input) => input && resolve(input) === resolve(options.out)))
    throw fileError(options.out, 'the report would overwrite its own input. Give --out another name.');
  const template = options.template ? { name: options.template, bytes: await readInput(options.template) } : undefined;
  const warnings = template ? (await readTemplate(template.name, template.bytes)).warnings : [];
  const bcf = await readBcf(path, await readInput(path));
  const { federation } = await open(options.models ?? [], options);
  const report = topicReport({
    project: options.project ?? (bcf.project.name || withoutExtension(basename(path))),
    author: options.author ?? '',
    date: new Date().toISOString(),
    models: [],
    topics: bcf.topics.map((topic) => finish(withBrief(federation, topic, 'metric', paintSketch))),
  });
  await writeOutput(options.out, await writeDocx(report, { template, styles: options.style }));
  for (const warning of bcf.warnings) tell(`${path}: ${warning}`);
  const stale = bcf.topics.flatMap(({ viewpoints, files }) =>
    viewpoints.flatMap((one) => staleIn(federation, one, files)),
  );
  if (stale.length) tell(`${path}: ${describeStale(new Set(stale.map(({ guid }) => guid)).size)}`);
  for (const warning of warnings) tell(`${options.template}: ${warning}`);
  tell(`${options.out}: ${counted(bcf.topics.length, 'topic')}`);
  return { topics: bcf.topics.length };
}
