import { Command, InvalidArgumentError } from 'commander';
import { counted } from '../core/base/text';
import { formatDistance } from '../core/base/units';
import { planReferences } from '../core/features/section/references';
import { sheetOf } from '../core/features/section/sheet';
import { writeDxf } from '../core/features/section/write-dxf';
import { writeSvg } from '../core/features/section/write-svg';
import { elementJson, refOf } from '../core/model/federation/element-ref';
import { locate } from '../core/model/federation/federation';
import { Scene, sceneModelsOf } from '../core/model/federation/scene';
import { EVERYTHING } from '../core/model/query/query';
import { selectClashable } from '../core/model/query/select';
import { cutElements, frameOf } from '../core/picture/cut/cut';
import { DEFAULT_HATCHES } from '../core/picture/cut/hatches';
import { tell, writeJson, writeOutput } from './files';
import { loadFederation, uncheckedJson } from './load-federation';
import { metres, wholeNumber, workersOption } from './options';

interface SectionOptions {
  z: number;
  out?: string;
  scale: number;
  json?: string;
  workers: number;
}

function drawingPath(path: string): string {
  if (/\.(svg|dxf)$/i.test(path)) return path;
  throw new InvalidArgumentError('Name a .svg or a .dxf file.');
}

export const sectionCommand = new Command('section')
  .description('cut a plan')
  .argument('<model...>', '.ifc or .ifczip files')
  .requiredOption('--z <metres>', 'the height of the cut', metres)
  .option('--out <file>', 'write a .svg or .dxf drawing here', drawingPath)
  .option('--scale <n>', '100 for 1:100', wholeNumber(1, 100_000), 100)
  .option('--json <file>', 'write the cut areas here (default: standard output)')
  .addOption(workersOption())
  .action(cutPlan);

async function cutPlan(paths: string[], { z, out, scale, json, workers }: SectionOptions): Promise<void> {
  const federation = await loadFederation(paths, workers);
  const frame = frameOf({ location: [0, 0, z], direction: [0, 0, 1] }, federation.origin);
  const cuts = cutElements(new Scene(sceneModelsOf(federation)), selectClashable(federation, EVERYTHING), frame);
  const [height, lowest, highest] = [z, federation.bounds[2], federation.bounds[5]].map((one) =>
    formatDistance(one, 'metric'),
  );
  tell(
    cuts.length
      ? `${counted(cuts.length, 'element')} cut at ${height}.`
      : `Nothing is cut at ${height}. The models reach from ${lowest} to ${highest}.`,
  );
  if (out) {
    const sheet = sheetOf(
      { federation, cuts, frame, references: planReferences(federation, z), hatches: DEFAULT_HATCHES },
      `Plan at ${height}`,
      scale,
    );
    await writeOutput(out, /\.svg$/i.test(out) ? writeSvg(sheet) : writeDxf(sheet));
  }
  await writeJson(json, [out], {
    cuts: cuts.map(({ element, area }) => ({
      element: elementJson(refOf(locate(federation, element))),
      areaM2: +area.toFixed(6),
    })),
    unchecked: uncheckedJson(federation),
  });
}
