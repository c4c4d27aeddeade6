import { basename } from 'node:path';
import { z } from 'zod';
import { fileError } from '../core/base/errors';
import { validate } from '../core/base/files/json';
import { counted } from '../core/base/text';
import { joinExtensions } from '../core/exchange/bcf/extensions';
import { readBcf, type ReadBcf } from '../core/exchange/bcf/read-bcf';
import { writeBcf } from '../core/exchange/bcf/write-bcf';
import { fillSnapshots } from '../core/exchange/topics/fill-snapshots';
import { mergeTopics } from '../core/exchange/topics/merge';
import type { Topic } from '../core/exchange/topics/topic';
import { readInput, writeOutput } from './files';
import { BCF_FILES, findFiles } from './find-files';
import { open, type Models } from './models';
import { author, bcfVersion, optionsSchema, path, type BcfOutput, type CommonOptions } from './options';

export interface MergeOptions extends CommonOptions, Pick<BcfOutput, 'bcfVersion'> {
  /** The path to write. */
  out: string;
  /** Of the topics and comments that name none. */
  author?: string;
  /** To draw missing snapshots from. */
  models?: Models;
}

const schema = optionsSchema({ out: path, bcfVersion, author, models: z.custom<Models>().optional() });

/** What `plenum bcf` does. It gives the number of topics written. */
export async function mergeBcf(paths: readonly string[], given: MergeOptions): Promise<{ topics: number }> {
  const options = validate('mergeBcf', given, schema);
  validate('mergeBcf', paths, z.array(path).min(1, 'give at least one BCF file'));
  const { out, bcfVersion, models = [], author = '', onMessage: tell } = options;
  const files: ReadBcf[] = [];
  for (const path of await findFiles(paths, BCF_FILES, tell, [out])) {
    const file = await readBcf(basename(path), await readInput(path));
    for (const warning of file.warnings) tell(`${basename(path)}: ${warning}`);
    files.push(file);
  }
  if (files.length === 0) throw fileError(out, 'there is no other BCF file to merge into it.');
  // One file is only converted, so its topics keep their numbers whatever those are.
  const [first, ...others] = files.map((file) => file.topics);
  const isDistinct = new Set(first.map(({ guid }) => guid)).size === first.length;
  const merged = (isDistinct ? others : [first, ...others]).reduce<Topic[]>(
    (own, more) => mergeTopics(own, more).topics,
    isDistinct ? first : [],
  );
  const { federation } = await open(models, options);
  const blank = merged.flatMap(({ viewpoints }) => viewpoints).filter(({ snapshot }) => !snapshot).length;
  if (blank && federation.members.length === 0)
    tell(
      `${counted(blank, 'viewpoint')} had no snapshot, and got a blank one. Give the models with --model to draw them.`,
    );
  const signed = <Part extends { author: string }>(part: Part): Part => ({ ...part, author: part.author || author });
  const topics = merged.map((topic) => ({
    ...signed(fillSnapshots(federation, topic)),
    comments: topic.comments.map(signed),
  }));
  const project = files.find((file) => file.project.id || file.project.name)?.project ?? files[0].project;
  await writeOutput(
    out,
    await writeBcf(
      { project, extensions: joinExtensions(...files.map((file) => file.extensions)), topics },
      bcfVersion,
    ),
  );
  tell(`${counted(topics.length, 'topic')} written as BCF ${bcfVersion}.`);
  return { topics: topics.length };
}
