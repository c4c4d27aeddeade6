/** From what is shown to a viewpoint. */
import { addTo, unique } from '../../base/collections';
import { newGuid } from '../../base/guid';
import type { Camera } from '../../geometry/camera';
import type { Color } from '../../geometry/color';
import { pointAt } from '../../geometry/vector';
import { elementId, locate, type ElementId, type Federation } from '../../model/federation/federation';
import { elementNumberOf } from '../../model/federation/tool-ids';
import type { Role } from '../../model/model';
import { hasShape } from '../../model/shapes';
import type { Look } from '../../picture/view/look';
import { paint, Presence } from '../../picture/view/paint';
import { toBcfCamera } from './cameras';
import { reachedBy } from './restore';
import { BLANK_VIEWPOINT, type Component, type Viewpoint } from './topic';

function componentsOf(federation: Federation, ids: Iterable<ElementId>): Component[] {
  const guids = Array.from(ids, (id) => locate(federation, id)).map(({ model, row }) => model.elements.guid[row]);
  return unique(guids).map((guid) => ({ guid }));
}

/** With the authoring tool's number for each, which would make a long list of exceptions far longer. */
function namedComponentsOf(federation: Federation, ids: Iterable<ElementId>): Component[] {
  const byGuid = new Map<string, Component>();
  for (const { model, row } of Array.from(ids, (id) => locate(federation, id))) {
    const [guid, toolId] = [model.elements.guid[row], elementNumberOf(model, row)];
    byGuid.set(guid, { guid, ...(toolId && { toolId }) });
  }
  return [...byGuid.values()];
}

/**
 * Whichever list is shorter. Other viewers cannot ghost, and ghosts would hide the subject there, so they count as hidden.
 * As BCF 3.0 advises, spaces and openings are hinted away if none shows, and are otherwise treated like all the rest.
 */
function visibilityOf(federation: Federation, { appearance }: Look): Pick<Viewpoint, 'visibility' | 'shows'> {
  const { shows } = BLANK_VIEWPOINT;
  if (appearance.spotlight)
    return {
      visibility: { byDefault: false, exceptions: componentsOf(federation, appearance.spotlight.colors.keys()) },
      shows,
    };
  const [visible, shownRoles, hiddenByRole] = [[] as ElementId[], new Set<Role>(), new Map<Role, ElementId[]>()];
  for (const member of federation.members) {
    const { elements, classes, shapes } = member.model;
    const states = new Uint8Array(4 * elements.count);
    paint(member, appearance, states);
    for (let row = 0; row < elements.count; row++) {
      if (!hasShape(shapes, row)) continue;
      const [id, { role }] = [elementId(member.id, row), classes[elements.classIndex[row]]];
      const isShown = (states[4 * row + 3] & Presence.mask) === Presence.solid;
      if (isShown) shownRoles.add(role);
      if (isShown) visible.push(id);
      else addTo(hiddenByRole, role, id);
    }
  }
  const hidden = [...hiddenByRole].flatMap(([role, ids]) =>
    (role === 'space' || role === 'opening') && !shownRoles.has(role) ? [] : ids,
  );
  // A list that names an assembly cannot spare one of its parts.
  const isExact = (listed: ElementId[], rest: ElementId[]) => {
    const reached = reachedBy(federation, listed);
    return !rest.some((id) => reached.has(id));
  };
  const [canListHidden, canListVisible] = [isExact(hidden, visible), isExact(visible, hidden)];
  const byDefault = canListHidden === canListVisible ? hidden.length <= visible.length : canListHidden;
  return {
    visibility: { byDefault, exceptions: componentsOf(federation, byDefault ? hidden : visible) },
    shows: { ...shows, spaces: byDefault && shownRoles.has('space'), openings: byDefault && shownRoles.has('opening') },
  };
}

export interface Shot {
  camera: Camera;
  look: Look;
  aspect: number;
  selection: Iterable<ElementId>;
  snapshot?: Uint8Array;
}

export function captureViewpoint(
  federation: Federation,
  { camera, look, aspect, selection, snapshot }: Shot,
): Viewpoint {
  const { spotlight, colors, ghosted } = look.appearance;
  const byColor = new Map<Color, ElementId[]>();
  for (const [id, color] of spotlight?.colors ?? colors) addTo(byColor, color, id);
  const lines = look.marks.flatMap((mark) =>
    mark.kind === 'dimension' ? mark.ends.flat() : mark.kind === 'lines' ? mark.lines : [],
  );
  const guidsOf = (ids: Iterable<ElementId>) => componentsOf(federation, ids).map(({ guid }) => guid);
  return {
    ...BLANK_VIEWPOINT,
    guid: newGuid(),
    camera: toBcfCamera(camera, aspect, federation.bounds),
    selection: namedComponentsOf(federation, selection),
    ...visibilityOf(federation, look),
    coloring: Array.from(byColor, ([color, ids]) => ({
      color: color.slice(1).toUpperCase(),
      components: namedComponentsOf(federation, ids),
    })),
    planes: [...look.clipping.planes],
    lines: Array.from({ length: lines.length / 6 }, (_, line) => [
      pointAt(lines, 2 * line),
      pointAt(lines, 2 * line + 1),
    ]),
    ...(snapshot && { snapshot }),
    own: {
      camera,
      ghosted: guidsOf(ghosted),
      veiled: spotlight ? guidsOf(spotlight.veiled) : undefined,
      surroundings: spotlight?.surroundings,
      annotations: [],
    },
  };
}
