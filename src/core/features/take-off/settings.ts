import { is, type Query } from '../../query/query';
import type { CutSettings } from './cuts/pack';
import { DEFAULT_SPANS, type HangerSettings } from './hangers/spans';
import { SWITCH_RULE, type PlaceRule } from './placed/place-rule';
import type { RoomSettings } from './rooms/rooms';

export interface TakeOffSettings {
  hangers: HangerSettings;
  cuts: CutSettings;
  rooms: RoomSettings;
  placed: PlaceRule[];
}

export const DEFAULT_TAKE_OFF: TakeOffSettings = {
  hangers: { spans: DEFAULT_SPANS },
  cuts: { stockMm: 6000, shortestMm: 300, kerfMm: 3 },
  rooms: { insulated: is('class', 'IfcSpace'), thicknessMm: 100 },
  placed: [SWITCH_RULE],
};

/** Millimetres. Less is a slip of the unit, and would give millions of rows. */
export const LEAST = { span: 100, stock: 100, thickness: 1 };

export const mapQueriesOfTakeOff = (settings: TakeOffSettings, change: (query: Query) => Query): TakeOffSettings => ({
  ...settings,
  rooms: { ...settings.rooms, insulated: change(settings.rooms.insulated) },
  placed: settings.placed.map((rule) => ({ ...rule, query: change(rule.query) })),
});
