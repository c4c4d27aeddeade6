/** Reading IFC text in Node, beside the least that web-ifc can do with it. Every run starts its own workers. */
import { IfcAPI, LogLevel } from 'web-ifc';
import { maxBy } from '../src/core/base/collections';
import { unpackIfc, type NamedBytes } from '../src/core/ifc/step/unpack';
import { solidRowsOf } from '../src/core/model/element';
import { clinic, hasCorpus, load, sample, schependomlaan } from './inputs';
import { heading, megabytes, ratio } from './report';
import { printOutcomes, runTrials, type Trial } from './trial';

const plenumWith =
  (workers: number): Trial<NamedBytes> =>
  (files) =>
    Promise.resolve(async () =>
      (await load(files, workers)).reduce((sum, model) => sum + solidRowsOf(model).length, 0),
    );

/** It reads no property, and checks no shape. */
const webIfc =
  (fetchesMeshes: boolean): Trial<NamedBytes> =>
  (files) =>
    Promise.resolve(async () => {
      const api = new IfcAPI();
      await api.Init();
      api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
      let elements = 0;
      for (const { bytes } of files) {
        const model = api.OpenModel(bytes);
        api.StreamAllMeshes(model, ({ geometries }) => {
          elements++;
          for (let i = 0; fetchesMeshes && i < geometries.size(); i++) {
            const mesh = api.GetGeometry(model, geometries.get(i).geometryExpressID);
            api.GetVertexArray(mesh.GetVertexData(), mesh.GetVertexDataSize());
            api.GetIndexArray(mesh.GetIndexData(), mesh.GetIndexDataSize());
            mesh.delete();
          }
        });
        api.CloseModel(model);
      }
      return elements;
    });

export const READING_TRIALS = {
  'Plenum reads, 1 worker': plenumWith(1),
  'Plenum reads, 2 workers': plenumWith(2),
  'web-ifc, fetching every mesh': webIfc(true),
  'web-ifc, streaming alone': webIfc(false),
};

async function compare(title: string, files: NamedBytes[], names: (keyof typeof READING_TRIALS)[], most?: number) {
  heading(`Reading ${title}`);
  const texts = (await Promise.all(files.map(unpackIfc))).flat();
  const outcomes = runTrials(
    names,
    texts.map(({ name, bytes }) => ({ name, bytes })),
  );
  printOutcomes(names, outcomes);
  const [own, other] = outcomes;
  ratio(`${names.join(' / ')}, first run`, own.first / other.first, most === undefined ? undefined : { most });
  ratio('the same, medians', own.warm / other.warm);
}

export async function benchReading(): Promise<void> {
  const ONE = 'Plenum reads, 1 worker';
  if (hasCorpus) {
    await compare('Schependomlaan', schependomlaan(), [ONE, 'web-ifc, fetching every mesh'], 1.2);
    await compare('the clinic', clinic(), [ONE, 'web-ifc, fetching every mesh']);
  }
  await compare('the sample at 100,000 elements', sample(100_000), [ONE, 'web-ifc, streaming alone'], 1.5);
  const large = maxBy(sample(300_000), ({ bytes }) => bytes.length) as NamedBytes;
  await compare(`one file of ${megabytes(large.bytes.length)}`, [large], ['Plenum reads, 2 workers', ONE], 0.667);
}
