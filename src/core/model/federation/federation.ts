import type { CodePage } from '../../base/code-pages';
import { getOrCreate, memoize } from '../../base/collections';
import { readDate } from '../../base/dates';
import { unusedName } from '../../base/text';
import { boxAt, boxCentre, isEmptyBox, transformBox, unionOfBoxes, type Box } from '../../geometry/box';
import { paletteColor, type Color } from '../../geometry/color';
import { compose, type Matrix } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import type { Formula } from '../formula/formula';
import type { Model } from '../model';
import { DISCIPLINES, type Discipline } from '../survey';
import { matrixOf, type Alignment } from './alignment';
import type { Census } from './census';
import { guessCompanies } from './company';
import { NO_CORRECTIONS, type Corrections } from './corrections';
import { completeFrame, NO_FRAME, placeIn, type Frame, type Place, type PlacedBy, type PlacedFile } from './frame';
import { FIRST_TRADES, type Trade } from './trade';
import { fileThatPlaces } from './written-coordinates';

/** A model and what the project has decided about it. */
export interface ProjectModel {
  /** A small number, never reused within a project. */
  id: number;
  /** The file's name, made unique within the project. */
  name: string;
  /** The name of one of the project's trades. */
  trade: string;
  /** That trade's, where its name does not tell. */
  discipline?: Discipline;
  /** As the user gave it. */
  company?: string;
  /** As the project numbers its deliveries. */
  version: string;
  color: Color;
  alignment?: Alignment;
  /** The user's choice for text that is not Unicode. */
  codePage?: CodePage;
  model: Model;
  /** The revision that it replaced. */
  previous?: Model;
  /** The last sound deliveries that it follows: one, or several that were joined. */
  baselines?: readonly Census[];
}

export interface Member extends ProjectModel {
  discipline: Discipline;
  /** As the user gave it, else as guessed, else the name of its trade. */
  company: string;
  /** From the model's own frame to the project's. */
  placement: Matrix;
  placedBy: PlacedBy;
  bounds: Box;
  /** The project's computed properties. */
  formulas: readonly Formula[];
  corrections: Corrections;
  /** The project's. */
  trades: readonly Trade[];
  /** The one that it is a member of. What a thing is may depend on what other models have round it. */
  federation: Federation;
}

export type LooseMember = Omit<Member, 'federation'>;

export interface Federation {
  members: Member[];
  byId: ReadonlyMap<number, Member>;
  bounds: Box;
  /** A point on the site. Drawing is relative to it, so that single precision is enough. */
  origin: Vec3;
  /** Its files start with the members'. */
  frame: Frame;
}

export function assemble(loose: readonly LooseMember[], site: Omit<Federation, 'members' | 'byId'>): Federation {
  const [members, byId] = [[] as Member[], new Map<number, Member>()];
  const federation = { ...site, members, byId };
  for (const one of loose) members.push({ ...one, federation });
  for (const member of members) byId.set(member.id, member);
  return federation;
}

const fileOfMember = ({ id, name, model, placement }: LooseMember): PlacedFile => ({
  modelId: id,
  name,
  date: readDate(model.source.exportedAt),
  projectGuid: model.elements.guid[0] ?? '',
  hash: model.source.contentHash,
  placement,
});

type Settings = Pick<Member, 'formulas' | 'corrections' | 'trades'>;

const NO_SETTINGS: Settings = { formulas: [], corrections: NO_CORRECTIONS, trades: FIRST_TRADES };

function toMember(entry: ProjectModel, { placement: own, placedBy }: Place): LooseMember {
  const placement = entry.alignment ? compose(matrixOf(entry.alignment), own) : own;
  const { trade, discipline = DISCIPLINES.find((name) => name === trade) ?? 'Other', company } = entry;
  const bounds = transformBox(placement, entry.model.bounds);
  return { ...entry, discipline, company: company || trade, placement, placedBy, bounds, ...NO_SETTINGS };
}

const filesOf = (members: LooseMember[], { files }: Frame): PlacedFile[] => [
  ...members.map(fileOfMember),
  ...files.filter(
    ({ hash, name }) => !members.some((one) => one.model.source.contentHash === hash && one.name === name),
  ),
];

const known = memoize<readonly ProjectModel[], WeakMap<Frame, Federation>>(() => new WeakMap());

/** The same object for the same arguments. What the frame lacks is taken from the models. */
export const federate = (models: readonly ProjectModel[], frame = NO_FRAME): Federation =>
  getOrCreate(known(models), frame, () => placeAll(models, frame));

function placeAll(models: readonly ProjectModel[], kept: Frame): Federation {
  const frame = completeFrame(
    kept,
    models.map(({ model }) => model),
  );
  const guesses = guessCompanies(models.map(({ model }) => model));
  const alone = models.map((entry, i) =>
    toMember(
      { ...entry, company: entry.company || guesses[i] },
      placeIn(frame, entry.model, entry.alignment?.ignoresHints),
    ),
  );
  const files = filesOf(alone, frame);
  const members = alone.map((member) => {
    const other = fileThatPlaces(member.model, files);
    return other ? toMember(member, { placement: other.placement, placedBy: 'other-file' }) : member;
  });
  const site = members.find(({ bounds }) => !isEmptyBox(bounds));
  return assemble(members, {
    bounds: unionOfBoxes(members.map(({ bounds }) => bounds)),
    origin: site ? boxCentre(site.bounds) : [0, 0, 0],
    frame: { ...frame, files: filesOf(members, frame) },
  });
}

const settled = memoize<Federation, Map<string, Federation>>(() => new Map());
const textOf = memoize((setting: object) => JSON.stringify(setting));
const textOfCorrections = memoize(({ words, types = [], storeys = [], rulings }: Corrections) =>
  JSON.stringify([words, types, storeys, rulings]),
);
const keyOf = ({ formulas, corrections, trades }: Settings): string =>
  textOf(formulas) + textOfCorrections(corrections) + textOf(trades);

/** The same object for as long as the settings say the same. */
export function withSettings(federation: Federation, given: Partial<Settings>): Federation {
  const { formulas = NO_SETTINGS.formulas, corrections = NO_CORRECTIONS, trades = FIRST_TRADES } = given;
  const settings = { formulas, corrections, trades };
  const [key, known] = [keyOf(settings), settled(federation)];
  if (key === keyOf(federation.members.at(0) ?? settings)) return federation;
  // Each holds all that was worked out under it, so only the last two are kept: enough for an undo.
  if (!known.has(key) && known.size > 1) known.delete([...known.keys()][0]);
  return getOrCreate(known, key, () =>
    assemble(
      federation.members.map((member) => ({ ...member, ...settings })),
      federation,
    ),
  );
}

export function toProjectModel(model: Model, id: number, others: readonly ProjectModel[]): ProjectModel {
  const name = unusedName(
    model.source.fileName,
    others.map((other) => other.name),
  );
  return { id, name, trade: model.survey.discipline, version: '1', color: paletteColor(id), model };
}

export function federateModels(models: Model[]): Federation {
  return federate(models.reduce<ProjectModel[]>((done, model, id) => [...done, toProjectModel(model, id, done)], []));
}

/** A model's id and one of its rows in one number, so that sets and maps of elements stay cheap. */
export type ElementId = number & { readonly brand: 'ElementId' };

const ROWS_PER_MODEL = 2 ** 24;

export const elementId = (modelId: number, row: number): ElementId => (modelId * ROWS_PER_MODEL + row) as ElementId;
export const modelIdOf = (id: ElementId): number => Math.floor(id / ROWS_PER_MODEL);
export const rowOf = (id: ElementId): number => id & (ROWS_PER_MODEL - 1);

/** An element with all that is needed to look anything up about it. */
export interface Located {
  member: Member;
  model: Model;
  row: number;
}

export function locate(federation: Federation, id: ElementId): Located {
  const member = federation.byId.get(modelIdOf(id));
  if (!member) throw new Error(`Element ${id} is in no open model.`);
  return { member, model: member.model, row: rowOf(id) };
}

export const boxOf = ({ member, model, row }: Located): Box =>
  transformBox(member.placement, boxAt(model.shapes.boxes, row));

export const boundsOf = (federation: Federation, ids: Iterable<ElementId>): Box =>
  unionOfBoxes(Array.from(ids, (id) => boxOf(locate(federation, id))));

/** What a project has decided about a model, with the model itself named by the hash of its content. */
export type ModelEntry = Omit<ProjectModel, 'model' | 'previous'> & { hash: string; previousHash?: string };
