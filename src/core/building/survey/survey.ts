/** All that can be told of a model's elements from that model alone. See docs/building.md. */
import { Interner, listAt, memoize, packLists } from '../../base/collections';
import { boxAt, boxSize } from '../../geometry/box';
import { classOf, isA, wholesOf } from '../../model/element';
import { NO_CORRECTIONS, type Corrections, type TypeCorrection } from '../../model/federation/corrections';
import type { Member } from '../../model/federation/federation';
import { isServices } from '../../model/federation/trade';
import type { Model, ModelAsRead, Role } from '../../model/model';
import { hasShape } from '../../model/shapes';
import type { Discipline, Reading, Survey } from '../../model/survey';
import { textOfKey, typeKeyOf } from '../sorts/names';
import { RUNS, SERVICES, SORT_NOUNS, type Sort } from '../sorts/sorts';
import { guessDiscipline } from './file-trade';
import { firstReader } from './first-reading';
import { dropMisfits, fitLines, unifySizes } from './fit-lines';
import { findFloors } from './floors';
import { Item } from './item';
import { findJoints } from './joints';
import { girthOf, packLines } from './line';
import { readSystems, settleByJoints } from './networks';
import { statedReader } from './stated';
import { assignTrades } from './trades';

const SURVEYED: readonly Role[] = ['physical', 'terrain', 'provision', 'reservation'];

/** How many times longer than wide a piece of no telling class must be, to pass for a straight run. */
const SLENDER = 2.5;

function fitLinesOf(item: Item): void {
  const { model, row, kind } = item;
  if (isA(model, row, 'IfcFlowSegment')) return void (item.lines = fitLines(item));
  const mayBeRun = RUNS.includes(kind as Sort) || kind === 'anything' || kind === 'any-plant';
  const isFitting = ['IfcFlowFitting', 'IfcFlowController'].some((name) => isA(model, row, name));
  if (!mayBeRun || isFitting || item.form.size[2] < SLENDER * item.form.size[1]) return;
  item.lines = fitLines(item).filter((line) => line.length >= SLENDER * girthOf(line));
}

/** The run that the file says it covers. */
const coveredBy = ({ model, row }: Item, byRow: readonly (Item | undefined)[]): Item | undefined =>
  listAt(model.elements.covered, row)
    .filter((one) => isA(model, one, 'IfcDistributionElement'))
    .map((one) => byRow[one])
    .find(Boolean);

/** Metres. In a file of services, a covering that is wider is a ceiling or a floor that was exported with them. */
const WIDEST_WRAP = 3;

function readServices(items: readonly Item[], byRow: readonly (Item | undefined)[], file: Discipline): void {
  const isCovering = ({ model, row }: Item) => isA(model, row, 'IfcCovering');
  const services = items.filter(
    (item) => !isCovering(item) && (SERVICES.includes(item.kind as Sort) || !(item.kind in SORT_NOUNS)),
  );
  const media = readSystems(services);
  const hasRuns = isServices(file) || services.some(({ kind }) => kind !== 'anything');
  if (hasRuns) {
    services.forEach(fitLinesOf);
    findJoints(services, byRow);
  }
  settleByJoints(services, media, file);
  for (const item of services) if (!RUNS.includes(item.kind as Sort)) item.lines = [];
  dropMisfits(services);
  unifySizes(services.flatMap(({ lines }) => lines));
  for (const item of items.filter((one) => isCovering(one) && !one.isSaid)) {
    const run = coveredBy(item, byRow);
    if (run) {
      item.take(run.kind, 'It is insulation, and the file says what it covers');
      Object.assign(item, { discipline: run.discipline, system: run.system, isDrain: run.isDrain });
    } else if (
      item.kind === 'finish' &&
      isServices(file) &&
      boxSize(item.box).toSorted((p, q) => p - q)[1] < WIDEST_WRAP
    ) {
      const isDuct = file === 'HVAC' && item.form.size[1] > 0.2;
      item.take(isDuct ? 'duct' : 'pipe', 'It is a covering in a file of services', false);
    }
  }
}

function correctionFinder({
  types = [],
}: Corrections): (model: ModelAsRead, row: number) => TypeCorrection | undefined {
  const [byKey, classes] = [new Map(types.map((one) => [textOfKey(one), one])), new Set(types.map((one) => one.class))];
  // What is said of a whole holds for its parts.
  return (model, row) =>
    (types.length ? [row, ...wholesOf(model, row)] : [])
      .map((one) =>
        classes.has(classOf(model, one).name) ? byKey.get(textOfKey(typeKeyOf({ model, row: one }))) : undefined,
      )
      .find(Boolean);
}

/** `chosen` is a trade that the user has given the whole file. */
export function surveyModel(model: ModelAsRead, corrections = NO_CORRECTIONS, chosen?: Discipline): Survey {
  const { count } = model.elements;
  const [statedOf, readFirst, correctionOf] = [
    statedReader(model),
    firstReader(corrections.words),
    correctionFinder(corrections),
  ];
  const discipline = chosen ?? guessDiscipline(model);
  const [items, byRow] = [[] as Item[], new Array<Item | undefined>(count)];
  for (let row = 0; row < count; row++) {
    if (!hasShape(model.shapes, row) || !SURVEYED.includes(classOf(model, row).role)) continue;
    const item = new Item(model, row, boxAt(model.shapes.boxes, row), statedOf(row));
    readFirst(item);
    const sort = correctionOf(model, row)?.sort as Sort | undefined;
    if (sort) item.say(sort, 'You have said so of its type');
    items.push((byRow[row] = item));
  }
  readServices(items, byRow, discipline);
  assignTrades(items, discipline);

  const readings = new Interner<string, Reading>();
  const [readingIndex, lineIndex] = [new Int32Array(count).fill(-1), new Int32Array(count).fill(-1)];
  for (const item of items) {
    const { row, kind: sort, why, isSure, isSaid, system, isDrain, stated } = item;
    const said = correctionOf(model, row);
    const phase =
      said?.phase ??
      stated.phase ??
      wholesOf(model, row)
        .map((whole) => statedOf(whole).phase)
        .find(Boolean);
    const trade = said?.trade ?? chosen ?? item.discipline ?? discipline;
    const whyDiscipline = said?.trade ? 'as you have said' : chosen ? '' : item.whyDiscipline;
    readingIndex[row] = readings.indexOf(`${sort}${why}${trade}${whyDiscipline}${isDrain}${phase}${system}`, () => ({
      ...{ sort, why, isSure, isSaid, discipline: trade, whyDiscipline, system, isDrain, phase },
    }));
  }
  const straight = items.filter(({ lines }) => lines.length > 0);
  straight.forEach(({ row }, index) => (lineIndex[row] = index));
  return {
    ...{ discipline, readings: readings.rows, readingIndex, lineIndex },
    lines: packLines(straight.map(({ lines }) => lines[0])),
    joints: packLists(count, (row) => byRow[row]?.joints.map((joint) => joint.row)),
    floors: findFloors(model, items),
  };
}

export const withSurvey = (model: ModelAsRead): Model => ({ ...model, survey: surveyModel(model) });

const lastCorrected = new WeakMap<Model, { key: string; survey: Survey }>();

/** The one that came with the model, unless the user has said something that bears on it. */
export const surveyOf = memoize(({ model, discipline, corrections }: Member): Survey => {
  const { words } = corrections;
  const types = corrections.types?.filter((one) => model.classes.some(({ name }) => name === one.class)) ?? [];
  const chosen = discipline === model.survey.discipline ? undefined : discipline;
  if (!chosen && types.length === 0 && Object.values(words).every((list) => !list?.length)) return model.survey;
  const key = JSON.stringify([chosen, types, words]);
  let last = lastCorrected.get(model);
  if (last?.key !== key)
    lastCorrected.set(model, (last = { key, survey: surveyModel(model, { ...corrections, types }, chosen) }));
  return last.survey;
});
