/** From each released format of a project to the next. They get what was stored, before anything has checked it. */
import type { Viewpoint } from '../exchange/topics/topic';
import { NO_FRAME } from '../model/federation/frame';

type Fields = Record<string, unknown>;

export type Migration = (older: Fields) => Fields;

const changeEach = (list: unknown, change: (item: Fields) => Fields): unknown =>
  Array.isArray(list)
    ? list.map((item: unknown) => (item && typeof item === 'object' ? change(item as Fields) : item))
    : list;

/** Version 1 listed visible spaces as exceptions and also hinted that spaces show, which by BCF 3.0 would hide them. */
function withStandardHints(viewpoint: Fields): Fields {
  const { own, visibility, shows } = viewpoint as Partial<Viewpoint>;
  return own && visibility?.byDefault === false ? { ...viewpoint, shows: { ...shows, spaces: false } } : viewpoint;
}

/** Requests that were made in joists, and perhaps sent, must not vanish at the next run. */
const withOpenWebSetting = (openings: Fields): Fields => ({
  ...openings,
  settings: { ...(openings.settings as Fields), inOpenWebs: openings.result !== undefined },
});

const toVersion2: Migration = (older) => ({
  ...older,
  // Version 1 was in the coordinates of its first model, which is what an empty frame takes from the models.
  frame: NO_FRAME,
  models: changeEach(older.models, (entry) =>
    entry.alignment ? { ...entry, alignment: { ...entry.alignment, ignoresHints: true } } : entry,
  ),
  ...(older.openings ? { openings: withOpenWebSetting(older.openings as Fields) } : {}),
  topics: changeEach(older.topics, (topic) => ({
    ...topic,
    viewpoints: changeEach(topic.viewpoints, withStandardHints),
  })),
  views: changeEach(older.views, (view) => ({
    ...view,
    viewpoint: withStandardHints((view.viewpoint ?? {}) as Fields),
  })),
});

/** The one at index i takes version i + 1 to version i + 2. A field that is only added needs none. */
export const MIGRATIONS: readonly Migration[] = [toVersion2];
