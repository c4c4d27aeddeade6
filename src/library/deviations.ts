import { z } from 'zod';
import { addUp, groupBy } from '../core/base/collections';
import { validate } from '../core/base/files/json';
import { counted, formatCount, withoutFolder } from '../core/base/text';
import { PICTURE_ASPECT } from '../core/exchange/topics/make-topic';
import { compareModels } from '../core/features/deviations/compare';
import { DEFAULT_TOLERANCE_MM, type Deviation } from '../core/features/deviations/deviation';
import { deviationJson } from '../core/features/deviations/export';
import { viewOfDeviations } from '../core/features/deviations/view';
import { DEVIATION_WORDS } from '../core/features/deviations/wording';
import { Site } from '../core/model/federation/site';
import { findFiles, MODEL_FILES } from './find-files';
import { asJson, caveatsJson, millisecondsSince, open, pathsSchema, type Models } from './models';
import { author, bcfVersion, millimetres, optionsSchema, path, type BcfOutput, type CommonOptions } from './options';
import { writeTopics } from './write-topics';

export interface DeviationsOptions extends CommonOptions, BcfOutput {
  /** The supplier's models: their paths, or if the models are open already, the names of those among them. */
  against: readonly string[];
  /** Millimetres by which the two may differ; 10 by default. */
  tolerance?: number;
  /** Leaves out what is missing beyond what the supplier has delivered. */
  delivered?: boolean;
}

const schema = optionsSchema({
  against: z.array(path, "give a list of the supplier's models").min(1, "give at least one of the supplier's models"),
  tolerance: millimetres.default(DEFAULT_TOLERANCE_MM),
  delivered: z.boolean().default(false),
  bcf: path.optional(),
  bcfVersion,
  author,
});

/** What `plenum deviations` does, and the JSON that it gives. `models` are the design, or all that are open. */
export async function findDeviations(models: Models, given: DeviationsOptions) {
  const options = validate('findDeviations', given, schema);
  const tell = options.onMessage;
  const listed = Array.isArray(models) ? validate('The models', models, pathsSchema) : undefined;
  const against = listed ? await findFiles(options.against, MODEL_FILES, tell, listed) : options.against;
  const paths = listed && (await findFiles(listed, MODEL_FILES, tell, against));
  const { federation, loadMs, modelsPerPath } = await open(paths ? [...paths, ...against] : models, options);
  const loaded = performance.now();
  const names = federation.members.map(({ name }) => name);
  const ofDesign = addUp(modelsPerPath.slice(0, paths?.length));
  const supplied = paths ? names.slice(ofDesign) : against.map(withoutFolder);
  const design = names.filter((name) => !supplied.includes(name));
  const comparison = { id: '', design, supplied, toleranceMm: options.tolerance, isWholeDesign: !options.delivered };
  const deviations = compareModels(new Site(federation), comparison, 'metric');
  const timingsMs = { load: loadMs, deviations: millisecondsSince(loaded) };

  const counts = Array.from(
    groupBy(deviations, ({ kind }) => kind),
    ([kind, own]) => `${formatCount(own.length)} ${kind}`,
  );
  tell([counted(deviations.length, 'departure'), counts.join(', ')].filter(Boolean).join(': '));
  if (options.bcf) {
    await writeTopics<Deviation>(
      options.bcf,
      options,
      {
        federation,
        subjects: deviations.map((deviation) => ({ key: deviation.id, title: deviation.title, findings: [deviation] })),
        wording: { ...DEVIATION_WORDS, sizeOf: () => '' },
        viewOf: (own) => viewOfDeviations(federation, own, PICTURE_ASPECT, 'metric'),
      },
      tell,
    );
  }
  return asJson({
    deviations: deviations.map((one) => deviationJson(federation, one)),
    ...caveatsJson(federation),
    timingsMs,
  });
}
