import type { IfcAPI } from 'web-ifc';
import { fileError } from '../../base/errors';
import { withSurvey } from '../../building/survey/survey';
import type { Model } from '../../model/model';
import { readEach, type IfcInput, type StepText } from '../step/unpack';
import { allResults, assembleModel, jobsOf } from './jobs';
import { joinGeometry, ModelReader } from './model-reader';
import { openTexts } from './open-texts';

export function openReader(mesher: IfcAPI, text: StepText, { mayBeEmpty }: IfcInput): ModelReader {
  const reader = new ModelReader(mesher, text);
  if (reader.ids.length === 0 && !mayBeEmpty) throw fileError(text.name, 'it holds no project and no elements.');
  return reader;
}

export const readTexts = (
  mesher: IfcAPI,
  file: IfcInput,
  texts: StepText[],
  onProgress: (share: number) => void,
): Model[] =>
  readEach(file.name, texts, onProgress, (text, report) => {
    const reader = openReader(mesher, text, file);
    const jobs = jobsOf(reader.ids.length);
    try {
      const results = allResults(jobs.map((job, index) => (report(index / jobs.length), reader.run(job))));
      const { classes, elements } = results.outline;
      return withSurvey(assembleModel(results, joinGeometry([reader.shapesRead()], classes, elements.classIndex)));
    } finally {
      reader.close();
    }
  });

/** The models in an .ifc or .ifczip file, read on this thread. Every failure is an InputError that names the file. */
export const readModels = async (mesher: IfcAPI, file: IfcInput): Promise<Model[]> =>
  readTexts(mesher, file, await openTexts(file), () => {});
