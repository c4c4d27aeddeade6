/** From a viewpoint to what is shown. */
import { surroundingsOf } from '../../findings/surroundings';
import { boxAround, isEmptyBox, type Box } from '../../geometry/box';
import type { Camera } from '../../geometry/camera';
import type { Color } from '../../geometry/color';
import { normalize } from '../../geometry/vector';
import { classOf } from '../../model/element';
import { withDescendants } from '../../model/federation/element-set';
import { boundsOf, elementId, locate, rowOf, type ElementId, type Federation } from '../../model/federation/federation';
import { hasShape } from '../../model/shapes';
import { PLAIN, type Appearance } from '../../picture/view/appearance';
import { PLAIN_LOOK, type Look } from '../../picture/view/look';
import { cameraOf, keepingWidth } from './cameras';
import { componentsOf, finderFor } from './find-elements';
import type { Component, ModelFile, Viewpoint } from './topic';
import { isCovered, spotlightOnSelection } from './uncover';

/** An assembly stands for all its parts, but a storey, a site or a space only for itself. */
export function reachedBy(federation: Federation, ids: ElementId[]): Set<ElementId> {
  const wholes = ids.filter((id) => {
    const { model, row } = locate(federation, id);
    return classOf(model, row).role === 'physical';
  });
  return new Set([...ids, ...withDescendants(federation, wholes)]);
}

/** What the viewpoint selects, or else colours. `files` are those of its topic. */
export function namedIn(federation: Federation, viewpoint: Viewpoint, files: readonly ModelFile[]): ElementId[] {
  const find = finderFor(federation, viewpoint, files);
  const lists = [viewpoint.selection, viewpoint.coloring.flatMap(({ components }) => components)];
  const found = lists.map((components) => components.flatMap(find));
  return found.find((ids) => !isEmptyBox(boundsOf(federation, withDescendants(federation, ids)))) ?? [];
}

/** Around that, or else around everything. */
export function subjectOf(federation: Federation, viewpoint: Viewpoint, files: readonly ModelFile[]): Box {
  const named = namedIn(federation, viewpoint, files);
  return named.length ? boundsOf(federation, withDescendants(federation, named)) : federation.bounds;
}

export interface Restored {
  camera: Camera | undefined;
  look: Look;
  selection: ElementId[];
  /** How many components the viewpoint names, and how many of them no open model has. */
  named: number;
  missing: number;
}

/** By BCF 3.0: the default, then the hints for spaces and openings, and then each exception the other way round. */
function visibleIn(
  federation: Federation,
  { visibility, shows }: Viewpoint,
  exceptions: ReadonlySet<ElementId>,
): Set<ElementId> {
  const visible = new Set<ElementId>();
  for (const { id: modelId, model } of federation.members) {
    for (let row = 0; row < model.elements.count; row++) {
      const [id, { role }] = [elementId(modelId, row), classOf(model, row)];
      const isUsually = role === 'space' ? shows.spaces : role === 'opening' ? shows.openings : visibility.byDefault;
      if (isUsually !== exceptions.has(id) && hasShape(model.shapes, row)) visible.add(id);
    }
  }
  return visible;
}

/** The viewpoint is in the project's frame. `aspect` is that of the picture to show it in. */
export function restoreViewpoint(
  federation: Federation,
  viewpoint: Viewpoint,
  aspect?: number,
  files: readonly ModelFile[] = [],
): Restored {
  const { visibility, coloring, own } = viewpoint;
  const find = finderFor(federation, viewpoint, files);
  const findAll = (components: Component[]) => components.flatMap(find);
  const withParts = (components: Component[]) => reachedBy(federation, findAll(components));
  const byGuids = (guids: string[] = []) => new Set(findAll(guids.map((guid) => ({ guid }))));
  const named = componentsOf(viewpoint);

  const selection = findAll(viewpoint.selection);
  const selected = withDescendants(federation, selection);
  const exceptions = withParts(visibility.exceptions);
  const colors = new Map<ElementId, Color>();
  // A part's own colour wins over that of its assembly.
  for (const idsOf of [withParts, findAll])
    for (const { color, components } of coloring)
      for (const id of idsOf(components)) colors.set(id, `#${color.slice(-6).toLowerCase()}`);
  const ghosted = byGuids(own?.ghosted);
  const asMade = own?.camera ?? cameraOf(viewpoint, subjectOf(federation, viewpoint, files));
  const camera = asMade && keepingWidth(asMade, viewpoint.camera?.aspect, aspect);

  const appearance: Appearance = { ...PLAIN, selected, showSpaces: viewpoint.shows.spaces };
  if (own?.veiled && camera && colors.size) {
    appearance.spotlight = {
      colors,
      veiled: byGuids(own.veiled),
      surroundings:
        own.surroundings ?? surroundingsOf(federation, boxAround(camera.target, camera.distance / 6), camera),
    };
  } else {
    const isOffAnyway = (id: ElementId) => {
      const { role } = classOf(locate(federation, id).model, rowOf(id));
      return role === 'opening' || (role === 'space' && !viewpoint.shows.spaces);
    };
    // Hiding alone can say it, unless it shows something that is otherwise not drawn.
    const isPlain = visibility.byDefault && !viewpoint.shows.openings && ![...exceptions].some(isOffAnyway);
    const visible = isPlain ? undefined : new Set([...visibleIn(federation, viewpoint, exceptions), ...ghosted]);
    // Showing nothing at all, because the only visible elements are in no open model, would help nobody.
    const isolated = visible?.size ? visible : null;
    const hidden = new Set(isPlain ? [...exceptions].filter((id) => !ghosted.has(id)) : []);
    Object.assign(appearance, { colors, ghosted, isolated, hidden });
  }
  const planes = viewpoint.planes.map(({ location, direction }) => ({ location, direction: normalize(direction) }));
  if (!own && camera && isCovered(federation, appearance, planes, camera))
    appearance.spotlight = spotlightOnSelection(federation, appearance, camera);
  return {
    camera,
    look: {
      ...PLAIN_LOOK,
      appearance,
      clipping: { planes, overhead: 0 },
      marks: [{ kind: 'lines', lines: viewpoint.lines.flat(2) }],
    },
    selection,
    named: named.length,
    missing: named.filter((component) => find(component).length === 0).length,
  };
}
