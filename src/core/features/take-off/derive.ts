import type { Federation } from '../../model/federation/federation';
import { Site } from '../../model/federation/site';
import type { TakeOff, TakeOffKind } from './common/take-off';
import { cutsJson, listCuts, takeOffCuts } from './cuts/cuts';
import { hangersJson, layHangers, takeOffHangers } from './hangers/hangers';
import { placeByRules, placedJson, takeOffPlaced } from './placed/placed';
import { measureRooms, roomsJson, takeOffRooms } from './rooms/rooms';
import type { TakeOffSettings } from './settings';

type Deriver = (federation: Federation, settings: TakeOffSettings) => { takeOff: TakeOff; json: () => object };

/** Each gives its take-off, and the JSON of its command. Queries must name no selection set. */
export const DERIVE = {
  hangers(federation, settings) {
    const site = new Site(federation);
    const found = layHangers(site, settings.hangers);
    return { takeOff: takeOffHangers(site, found), json: () => hangersJson(found) };
  },
  cuts(federation, settings) {
    const found = listCuts(new Site(federation), settings.cuts);
    return { takeOff: takeOffCuts(found), json: () => cutsJson(found) };
  },
  rooms(federation, settings) {
    const site = new Site(federation);
    const found = measureRooms(site, settings.rooms);
    return { takeOff: takeOffRooms(site, found), json: () => roomsJson(found) };
  },
  placed(federation, settings) {
    const found = placeByRules(new Site(federation), settings.placed);
    return { takeOff: takeOffPlaced(federation, found), json: () => placedJson(found) };
  },
} satisfies Record<TakeOffKind, Deriver>;
