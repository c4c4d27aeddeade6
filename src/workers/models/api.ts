import { transfer } from 'comlink';
import type { IfcAPI } from 'web-ifc';
import { surveyModel } from '../../core/building/survey/survey';
import { checkIds } from '../../core/features/ids/check-ids';
import type { ModelResult } from '../../core/features/ids/result';
import type { Ids } from '../../core/features/ids/specification/ids';
import { assembleModel, LEAST_SHARED, type Geometry, type Job, type Results } from '../../core/ifc/read/jobs';
import { joinGeometry, ModelReader } from '../../core/ifc/read/model-reader';
import { openTexts } from '../../core/ifc/read/open-texts';
import { openReader, readTexts } from '../../core/ifc/read/read-model';
import { Glimpse } from '../../core/ifc/shapes/glimpse';
import { startMesher } from '../../core/ifc/shapes/mesher';
import type { ShapesRead } from '../../core/ifc/shapes/read-shapes';
import { explained, type IfcInput, type StepText } from '../../core/ifc/step/unpack';
import type { Model } from '../../core/model/model';
import type { Survey } from '../../core/model/survey';
import { buffersOf } from '../pool/transferables';

/** Of a model that is open for jobs. Two workers that have read the same file agree on it. */
export interface Opened {
  rows: number;
  bytes: number;
}

export class LoadApi {
  private readonly mesher: Promise<IfcAPI>;
  private open: { name: string; reader: ModelReader } | undefined;

  constructor(wasmUrl?: string) {
    this.mesher = startMesher(wasmUrl);
  }

  /** The file's models, unless it is one large model: that is opened for jobs, and stays so until it is finished. */
  async load(file: IfcInput, onProgress: (share: number) => void): Promise<Model[] | Opened> {
    const texts = await openTexts(file);
    const opened = await this.openLarge(file, texts);
    if (opened) return opened;
    let reported = 0;
    const models = readTexts(await this.mesher, file, texts, (share) => {
      if (share - reported >= 0.02) onProgress((reported = share));
    });
    return transfer(
      models,
      models.flatMap((model) => buffersOf(model)),
    );
  }

  /** Opens a file that another worker is loading. Undefined if that one needs no help. */
  async join(file: IfcInput): Promise<Opened | undefined> {
    return this.openLarge(file, await openTexts(file));
  }

  /** Gives too about `triangles` of the largest elements that it has read, in the file's own frame. */
  run(job: Job, triangles: number): { results: Results; glimpse: number[] } {
    const glimpse = triangles > 0 ? new Glimpse() : undefined;
    const results = this.withReader((reader) => reader.run(job, glimpse));
    return transfer({ results, glimpse: glimpse?.triangles(triangles) ?? [] }, buffersOf(results));
  }

  /** The shapes that this worker has read, for the one that joins them. */
  handOver(): ShapesRead {
    const read = this.close();
    return transfer(read, buffersOf(read));
  }

  /** The parts of the model that the leader does not have yet. */
  finish(others: ShapesRead[], results: Required<Results>): { geometry: Geometry; survey: Survey } {
    const { classes, elements } = results.outline;
    const geometry = joinGeometry([this.close(), ...others], classes, elements.classIndex);
    const rest = { geometry, survey: surveyModel(assembleModel(results, geometry)) };
    return transfer(rest, buffersOf(rest));
  }

  /** For each model in the file, a result for each IDS. */
  checkIds(file: IfcInput, idsFiles: readonly Ids[], onProgress: (share: number) => void): Promise<ModelResult[][]> {
    return checkIds(file, idsFiles, onProgress);
  }

  private async openLarge(file: IfcInput, texts: StepText[]): Promise<Opened | undefined> {
    const [text] = texts;
    if (texts.length > 1 || text.bytes.length < LEAST_SHARED) return undefined;
    const mesher = await this.mesher;
    const reader = explained(file.name, () => openReader(mesher, text, file));
    this.open = { name: file.name, reader };
    return { rows: reader.ids.length, bytes: text.bytes.length };
  }

  private withReader<Result>(work: (reader: ModelReader) => Result): Result {
    const { open } = this;
    if (!open) throw new Error('No file is open.');
    return explained(open.name, () => work(open.reader));
  }

  private close(): ShapesRead {
    const read = this.withReader((reader) => (reader.close(), reader.shapesRead()));
    this.open = undefined;
    return read;
  }
}
