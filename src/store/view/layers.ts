/** Lets each feature add to the 3D view without the view knowing of it. */
import { useEffect } from 'react';
import { withEntry, withoutKey } from '../../core/base/collections';
import type { Look } from '../../core/picture/view/look';
import type { MarkOf } from '../../core/picture/view/mark';
import { createSlice } from '../base/slice';

export interface Layer extends Partial<Pick<Look, 'marks' | 'volumes' | 'drape' | 'legend'>> {
  /** Shown while no finding is in focus. */
  spotlight?: Look['appearance']['spotlight'];
  /** Whether it is an aid to working, which a snapshot leaves out. */
  isAid?: boolean;
  /** Whether a finding in focus hides it, except in a plan. */
  yieldsToFocus?: boolean;
  /** Whether its marks go over all others. */
  isOnTop?: boolean;
}

export const useLayers = createSlice({ layers: new Map() as ReadonlyMap<string, Layer> });

function setLayer(name: string, layer: Layer | undefined): void {
  const { layers } = useLayers.getState();
  if (layers.get(name) !== layer)
    useLayers.setState({ layers: layer ? withEntry(layers, name, layer) : withoutKey(layers, name) });
}

/** Shows the layer for as long as the component does. */
export function useLayer(name: string, layer: Layer | undefined): void {
  useEffect(() => setLayer(name, layer), [name, layer]);
  useEffect(() => () => setLayer(name, undefined), [name]);
}

/** Of the list that is shown. */
export const markersIn = (layers: ReadonlyMap<string, Layer>): MarkOf<'markers'> | undefined =>
  layers.get('markers')?.marks?.find((mark) => mark.kind === 'markers');
