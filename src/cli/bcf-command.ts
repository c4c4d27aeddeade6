import { basename } from 'node:path';
import { Command } from 'commander';
import { counted } from '../core/base/text';
import { joinExtensions } from '../core/exchange/bcf/extensions';
import { readBcf, type ReadBcf } from '../core/exchange/bcf/read-bcf';
import { writeBcf } from '../core/exchange/bcf/write-bcf';
import type { BcfVersion } from '../core/exchange/bcf/write-viewpoint';
import { fillSnapshots } from '../core/exchange/topics/fill-snapshots';
import { mergeTopics } from '../core/exchange/topics/merge';
import type { Topic } from '../core/exchange/topics/topic';
import { readInput, tell, writeOutput } from './files';
import { loadFederation } from './load-federation';
import { bcfVersionOption, repeated, workersOption } from './options';

interface BcfOptions {
  out: string;
  bcfVersion: BcfVersion;
  model?: string[];
  workers: number;
}

export const bcfCommand = new Command('bcf')
  .description('merge BCF files, and convert between versions')
  .argument('<in...>', 'BCF 1.0, 2.0, 2.1 or 3.0 files')
  .requiredOption('--out <file>', 'write the merged BCF here')
  .addOption(bcfVersionOption())
  .option('--model <file>', 'a model from which to draw missing snapshots; may be repeated', repeated)
  .addOption(workersOption())
  .action(mergeFiles);

async function mergeFiles(paths: string[], { out, bcfVersion, model = [], workers }: BcfOptions): Promise<void> {
  const files: ReadBcf[] = [];
  for (const path of paths) {
    const file = await readBcf(basename(path), await readInput(path));
    for (const warning of file.warnings) tell(`${basename(path)}: ${warning}`);
    files.push(file);
  }
  // One file is only converted, so its topics keep their numbers whatever those are.
  const [first, ...others] = files.map((file) => file.topics);
  const isDistinct = new Set(first.map(({ guid }) => guid)).size === first.length;
  const merged = (isDistinct ? others : [first, ...others]).reduce<Topic[]>(
    (own, more) => mergeTopics(own, more).topics,
    isDistinct ? first : [],
  );
  const blank = merged.flatMap(({ viewpoints }) => viewpoints).filter(({ snapshot }) => !snapshot).length;
  if (blank && model.length === 0)
    tell(
      `${counted(blank, 'viewpoint')} had no snapshot, and got a blank one. Give the models with --model to draw them.`,
    );
  const federation = await loadFederation(model, workers);
  const topics = merged.map((topic) => fillSnapshots(federation, topic));
  const project = files.find((file) => file.project.id || file.project.name)?.project ?? files[0].project;
  await writeOutput(
    out,
    await writeBcf(
      { project, extensions: joinExtensions(...files.map((file) => file.extensions)), topics },
      bcfVersion,
    ),
  );
  tell(`${counted(topics.length, 'topic')} written as BCF ${bcfVersion}.`);
}
