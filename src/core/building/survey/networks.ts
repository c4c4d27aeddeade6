/** What follows from what an element is joined to: its sort where nothing else tells that, and its system. */
import { getOrCreate, groupBy, maxBy } from '../../base/collections';
import { anyOfWords, splitWords, toWords } from '../../base/words';
import { dot, subtract } from '../../geometry/vector';
import { isA, systemsOf } from '../../model/element';
import { isServices } from '../../model/federation/trade';
import type { Discipline } from '../../model/survey';
import { textOfKey, typeKeyOf } from '../sorts/names';
import { RUNS, SORT_NOUNS, type Sort } from '../sorts/sorts';
import { AS_SMALL_AS_A_BOLT, HAND_SIZED } from './first-reading';
import type { Item } from './item';
import { girthOf } from './line';

interface Medium {
  discipline: Discipline;
  sort?: Sort;
  isDrain?: boolean;
}

/** By IFC's kinds of system, Revit's classifications, and what people call them. The first that fits holds. */
// prettier-ignore
const MEDIA = ([
  ['fire, fireprotection, sprinkler*, losch*, blus*', { discipline: 'Fire', sort: 'pipe' }],
  ['drain*, sewage, sewer, waste*, soil, sanitary, storm*, rainwater, abwasser*, regenwasser*, schmutzwasser*, *afvoer, riol*, hwa', { discipline: 'Plumbing', sort: 'pipe', isDrain: true }],
  ['hydronic, heating, cooling, chilled*, condenser*, refrigera*, heiz*, kalte, verwarming, koeling, cv, vorlauf, rucklauf', { discipline: 'HVAC', sort: 'pipe' }],
  ['domestic*, coldwater, hotwater, cold water, hot water, watersupply, circulation, potable, trinkwasser*, tapwater, gas, compressed*', { discipline: 'Plumbing', sort: 'pipe' }],
  ['air, airconditioning, ventilation, exhaust, *luft, *lucht', { discipline: 'HVAC', sort: 'duct' }],
  ['electrical, power, lighting, data, communication', { discipline: 'Electrical' }],
] satisfies [string, Medium][]).map(([words, medium]): [(text: string) => boolean, Medium] => [anyOfWords(splitWords(words)), medium]);

const knownMedia = new Map<string, Medium | null>();

const mediumNamed = (text: string): Medium | undefined =>
  getOrCreate(knownMedia, text, () => MEDIA.find(([isIn]) => isIn(toWords(text)))?.[1] ?? null) ?? undefined;

const isRun = ({ kind }: Item): boolean => RUNS.includes(kind as Sort);
const isLink = (item: Item): boolean => isRun(item) || item.kind === 'any-run';

/**
 * From IfcSystem, else from properties. A stated system that has ducts as well as pipes is an exporter's default, and
 * says nothing.
 */
export function readSystems(items: readonly Item[]): Map<Item, Medium> {
  const namesOf = (kind: Sort) => new Set(items.flatMap((item) => (item.kind === kind && item.stated.system) || []));
  const [ofDucts, ofPipes] = [namesOf('duct'), namesOf('pipe')];
  const media = new Map<Item, Medium>();
  for (const item of items) {
    const { system = '', medium = '' } = item.stated;
    const isBelieved = !ofDucts.has(system) || !ofPipes.has(system);
    const own = systemsOf(item.model, item.row).at(0);
    item.system = own ? own.name : isBelieved ? system || medium : '';
    const texts = [own?.kind, own?.name, isBelieved && medium, isBelieved && system];
    const found = texts.map((text) => text && mediumNamed(text)).find(Boolean);
    if (found) media.set(item, found);
  }
  return media;
}

/** The pieces and fittings that hang together. Equipment and terminals end a network. */
function networksOf(items: readonly Item[]): Item[][] {
  const seen = new Set<Item>();
  return items.flatMap((first) => {
    if (!isLink(first) || seen.has(first)) return [];
    const network = [first];
    seen.add(first);
    for (const item of network)
      for (const next of item.joints) if (isLink(next) && !seen.has(next)) network.push((seen.add(next), next));
    return [network];
  });
}

/** Metres by which a damper or a valve, with its flanges and its drive, may be larger than its run. */
const ACCESSORY = 0.5;

/** Whether a run comes in on one side of it, and goes on from the other. */
function isInLine(item: Item): boolean {
  const runs = item.joints.filter(isLink);
  const girth = Math.max(...runs.map(({ lines, form }) => (lines.length ? girthOf(lines[0]) : form.size[1])));
  const ways = runs.map(({ form }) => subtract(form.centre, item.form.centre));
  const isSlim = item.lines.length > 0 || item.form.size[2] <= 1.5 * girth + ACCESSORY;
  return runs.length === 2 && isSlim && item.form.size[1] <= girth + ACCESSORY && dot(ways[0], ways[1]) < 0;
}

/** Metres across. A nameless run that is thinner is a pipe or a conduit, and a round one that is thicker a duct. */
const ROUND = { pipe: 0.075, duct: 0.18 };
/** Metres. A section that is no higher, and at least twice as wide, is a tray's. */
const HIGHEST_TRAY = 0.12;

function sortByShape(network: readonly Item[], file: Discipline): Sort {
  const lines = network.flatMap((item) => item.lines);
  const square = lines.filter(({ isRound }) => !isRound);
  const girth = lines.length ? Math.max(...lines.map(girthOf)) : network[0].form.size[1];
  if (file === 'Electrical') return girth < ROUND.pipe ? 'conduit' : 'tray';
  if (girth < ROUND.pipe) return 'pipe';
  if (square.length && square.every(({ width, height }) => height <= HIGHEST_TRAY && width >= 2 * height))
    return file === 'HVAC' && network.length === 1 ? 'duct' : 'tray';
  if (square.length) return 'duct';
  const hasThinBranch = lines.some((line) => girthOf(line) < ROUND.pipe);
  return file === 'HVAC' && !hasThinBranch && (girth >= ROUND.duct || lines.length < 2) ? 'duct' : 'pipe';
}

const commonest = <Value>(values: readonly Value[]): Value | undefined =>
  maxBy(
    groupBy(values, (value) => value),
    ([, { length }]) => length,
  )?.[0];

const FED_BY: Partial<Record<Item['kind'], Sort>> = { 'air-terminal': 'duct', sanitary: 'pipe', light: 'conduit' };

function settleNetwork(network: Item[], media: ReadonlyMap<Item, Medium>, file: Discipline): void {
  const ends = network.flatMap(({ joints }) => joints.filter((joint) => !isLink(joint)));
  const medium = commonest(network.flatMap((item) => media.get(item) ?? []));
  const system = commonest(network.flatMap((item) => item.system || []));
  const vague = network.filter(({ kind }) => kind === 'any-run');
  const joined =
    commonest(network.flatMap(({ kind }) => (kind === 'any-run' || kind === 'flexible' ? [] : (kind as Sort)))) ??
    commonest(ends.flatMap(({ kind }) => FED_BY[kind] ?? []));
  const byShape = vague.length ? sortByShape(network, file) : undefined;
  for (const item of vague) {
    const carried = (media.get(item) ?? medium)?.sort;
    if (joined) item.take(joined, `It is joined in line with ${SORT_NOUNS[joined][1]}`);
    else if (carried) item.take(carried, 'Its system says so');
    else item.take(byShape as Sort, 'It is a run, with the section of one', false);
    const isBent = item.lines.length === 0 && isA(item.model, item.row, 'IfcFlowSegment');
    if (isBent && item.kind === 'duct') item.take('flexible', 'It is a piece of duct that is not straight');
  }
  // A radiator, a sprinkler or a basin tells whose its pipes are.
  const served = commonest(ends.flatMap(({ kind, discipline }) => (kind !== 'equipment' && discipline) || []));
  for (const item of network) {
    const own = media.get(item) ?? medium;
    item.system ||= system ?? '';
    if (item.kind !== 'pipe' && !isA(item.model, item.row, 'IfcPipeSegment')) continue;
    item.isDrain = (own ?? mediumNamed(item.model.elements.name[item.row].replace(/\d+/g, '')))?.isDrain ?? false;
    const isPiped = own?.sort === 'pipe';
    item.discipline = isPiped ? own.discipline : (served ?? (['HVAC', 'Fire'].includes(file) ? file : 'Plumbing'));
    item.whyDiscipline = isPiped ? 'by its system' : served ? 'by what its run serves' : '';
  }
}

/** A stretch of pipe that serves nothing is the trade's that has the rest of its system. */
function followSystems(items: readonly Item[]): void {
  const pipes = items.filter(({ kind, system }) => kind === 'pipe' && system);
  for (const own of groupBy(pipes, ({ system }) => system).values()) {
    const told = commonest(own.flatMap(({ discipline, whyDiscipline }) => (whyDiscipline && discipline) || []));
    for (const item of told ? own.filter(({ whyDiscipline }) => !whyDiscipline) : [])
      [item.discipline, item.whyDiscipline] = [told, 'by the rest of its system'];
  }
}

/** Metres: the shortest side of the largest terminal. */
const THICKEST_TERMINAL = 1;

function settleProduct(item: Item, file: Discipline): void {
  const { kind, joints, form } = item;
  const isSmall = form.size[2] < HAND_SIZED;
  const [ducts, pipes] = [['duct', 'flexible'], ['pipe']].map((sorts) => joints.filter((one) => sorts.includes(one.kind))); // prettier-ignore
  const guess = (sort: Sort, why = 'Its size, and the trade of its file, suggest so') => item.take(sort, why, false);
  if (kind === 'any-terminal') {
    if (form.size[0] > THICKEST_TERMINAL) return guess('equipment');
    if (ducts.length) return item.take('air-terminal', 'It is a terminal at the end of a duct');
    if (isSmall) return guess('device');
    if (pipes.some(({ isDrain }) => isDrain)) return item.take('sanitary', 'It is a terminal on a drain');
    return guess(file === 'Electrical' ? 'light' : file === 'Plumbing' ? 'sanitary' : 'terminal');
  }
  if (joints.length > 1 && !isSmall) return item.take('equipment', 'Several runs end in it');
  if (kind === 'any-plant' || isServices(file)) return guess(isSmall ? 'device' : 'equipment');
  guess(isSmall ? 'fixing' : 'other', isSmall ? AS_SMALL_AS_A_BOLT : 'Nothing tells what it is');
}

/** A damper that hangs alone is what the others of its type are, which are in line with ducts. */
function followTypes(items: readonly Item[]): void {
  if (items.every(({ isSure }) => isSure) || !items.some(({ isSure }) => isSure)) return;
  for (const own of groupBy(items, (item) => textOfKey(typeKeyOf(item))).values()) {
    const sort = commonest(own.flatMap(({ kind, isSure }) => (isSure ? kind : [])));
    const known = own.filter(({ kind, isSure }) => isSure && kind === sort);
    if (!sort || 2 * known.length <= own.length) continue;
    for (const item of own.filter(({ isSure }) => !isSure)) {
      item.take(sort, 'Most others of its type are');
      item.discipline ??= known[0].discipline;
    }
  }
}

/** Leaves no item vague. `file` is the trade of their model. */
export function settleByJoints(items: readonly Item[], media: ReadonlyMap<Item, Medium>, file: Discipline): void {
  const vague = items.filter(({ kind }) => !(kind in SORT_NOUNS));
  const isOpen = ({ kind }: Item) => kind === 'anything' || kind === 'any-plant';
  // Long pieces that are joined end to end are a run, whatever their class.
  const isPiece = (item: Item) => isOpen(item) && item.lines.length > 0;
  const pieces = items.filter((item) => isPiece(item) && item.joints.some((next) => isLink(next) || isServices(file)));
  for (const item of pieces) item.kind = 'any-run';
  for (const item of items.filter((one) => isOpen(one) && one.joints.length > 1 && isInLine(one)))
    item.kind = 'any-run';
  for (const network of networksOf(items)) settleNetwork(network, media, file);
  followSystems(items);
  for (const item of items) {
    if (!(item.kind in SORT_NOUNS)) settleProduct(item, file);
    if (isRun(item) || item.joints.length === 0) continue;
    // A heat pump is on a drain too, but it is the fitter of its ducts who places it.
    const feed = item.joints.find(({ kind }) => kind === 'duct') ?? item.joints.find(isRun);
    if (!feed || (item.discipline && !(item.kind === 'equipment' && feed.kind === 'pipe'))) continue;
    item.discipline = feed.kind === 'duct' ? 'HVAC' : feed.discipline;
    item.whyDiscipline = 'by the run that it is on';
  }
  followTypes(vague);
}
