import { z } from 'zod';
import { validate } from '../core/base/files/json';
import { counted } from '../core/base/text';
import { formatDistance } from '../core/base/units';
import { planReferences } from '../core/features/section/references';
import { sheetOf } from '../core/features/section/sheet';
import { writeDxf } from '../core/features/section/write-dxf';
import { writeSvg } from '../core/features/section/write-svg';
import { elementJson, refOf } from '../core/model/federation/element-ref';
import { locate } from '../core/model/federation/federation';
import { Scene, sceneModelsOf } from '../core/model/federation/scene';
import { EVERYTHING } from '../core/query/query';
import { selectClashable } from '../core/query/select';
import { cutElements, frameOf } from '../core/picture/cut/cut';
import { DEFAULT_HATCHES } from '../core/picture/cut/hatches';
import { writeOutput } from './files';
import { asJson, caveatsJson, open, type Models } from './models';
import { optionsSchema, path, type CommonOptions } from './options';

export interface SectionOptions extends CommonOptions {
  /** The height of the cut, in metres. */
  z: number;
  /** Writes a drawing to this path, which ends in .svg or .dxf. */
  out?: string;
  /** 100, the default, is 1:100. */
  scale?: number;
}

export const DRAWING_FILE = /\.(svg|dxf)$/i;

const schema = optionsSchema({
  z: z.number('must be a height in metres'),
  out: path.regex(DRAWING_FILE, 'must name a .svg or a .dxf file').optional(),
  scale: z.int().min(1).default(100),
});

/** What `plenum section` does, and the JSON that it gives. */
export async function cutSection(models: Models, given: SectionOptions) {
  const options = validate('cutSection', given, schema);
  const { z: level, out, scale, onMessage: tell } = options;
  const { federation } = await open(models, options);
  const frame = frameOf({ location: [0, 0, level], direction: [0, 0, 1] }, federation.origin);
  const cuts = cutElements(new Scene(sceneModelsOf(federation)), selectClashable(federation, EVERYTHING), frame);
  const [height, lowest, highest] = [level, federation.bounds[2], federation.bounds[5]].map((one) =>
    formatDistance(one, 'metric'),
  );
  tell(
    cuts.length
      ? `${counted(cuts.length, 'element')} cut at ${height}.`
      : `Nothing is cut at ${height}. The models reach from ${lowest} to ${highest}.`,
  );
  if (out) {
    const sheet = sheetOf(
      { federation, cuts, frame, references: planReferences(federation, level), hatches: DEFAULT_HATCHES },
      `Plan at ${height}`,
      scale,
    );
    await writeOutput(out, /\.svg$/i.test(out) ? writeSvg(sheet) : writeDxf(sheet));
  }
  return asJson({
    cuts: cuts.map(({ element, area }) => ({
      element: elementJson(refOf(locate(federation, element))),
      areaM2: +area.toFixed(6),
    })),
    ...caveatsJson(federation),
  });
}
