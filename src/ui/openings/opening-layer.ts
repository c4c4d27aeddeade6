import { useCallback, useMemo } from 'react';
import { marksOfOpenings } from '../../core/features/openings/elevation';
import type { Opening } from '../../core/features/openings/opening';
import { volumesOfOpenings } from '../../core/features/openings/view';
import { lowestStoreyUnder } from '../../core/findings/surroundings';
import { resolveAll } from '../../core/model/federation/element-ref';
import { withDescendants } from '../../core/model/federation/element-set';
import type { Federation } from '../../core/model/federation/federation';
import { SIDE_COLORS, type Spotlight } from '../../core/picture/view/appearance';
import { useUnits } from '../../store/base/settings';
import { useSteps } from '../../store/base/steps';
import { useFederation, useProject } from '../../store/project/project';
import { useFocus } from '../../store/view/focus';
import { useLayer, type Layer } from '../../store/view/layers';
import { useSection } from '../../store/view/section';
import { useOpeningPanel } from './commands';

function spotlightOnServices(federation: Federation, openings: Opening[]): Spotlight {
  const refs = openings.flatMap(({ elements, outcome }) => (outcome === 'resolved' ? [] : elements.slice(1)));
  const services = withDescendants(federation, resolveAll(federation, refs));
  const colors = new Map(Array.from(services, (id) => [id, SIDE_COLORS.b]));
  return { colors, veiled: new Set(), surroundings: lowestStoreyUnder(federation, services) };
}

/** Shows the requests as volumes, and in an elevation with their tags and dimensions. */
export function useOpeningLayer(openings: Opening[]): { isElevation: boolean } {
  const federation = useFederation();
  const units = useUnits();
  const decisions = useProject((project) => project.decisions);
  const drawing = useSection(({ section }) => section.drawing);
  const isFocused = useFocus(({ subject }) => subject?.findings.length === 1);
  const isSeeThrough = useOpeningPanel((panel) => panel.isSeeThrough) && !drawing;
  const volumes = useSteps(useCallback(() => volumesOfOpenings(openings, decisions), [openings, decisions]));
  const spotlight = useMemo(
    () => (isSeeThrough ? spotlightOnServices(federation, openings) : undefined),
    [isSeeThrough, federation, openings],
  );
  const layer = useMemo((): Layer => {
    const marks = drawing?.kind === 'elevation' ? marksOfOpenings(federation, drawing, openings, units) : [];
    return { volumes: isFocused ? [] : volumes, spotlight, marks };
  }, [drawing, federation, openings, units, isFocused, volumes, spotlight]);
  useLayer('openings', layer);
  return { isElevation: drawing?.kind === 'elevation' };
}
