/** The largest elements of large files that are still being read. They stand where their files put them. */
import { memoize, withEntry, withoutKey } from '../../core/base/collections';
import { gapBetweenBoxes, isEmptyBox, unionOfBoxes, type Box } from '../../core/geometry/box';
import { boxOfVolume, volumeOf, type Volume } from '../../core/picture/view/look';
import { createSlice } from '../base/slice';
import { currentFederation } from '../project/project';

export const useGlimpses = createSlice({ byFile: new Map() as ReadonlyMap<File, Volume[]> });

const GREY = '#c9ccd2';
/** Metres. A file that lies farther from what is shown will be placed by its georeference, so it waits for that. */
const FARTHEST = 1000;

export const boxOfGlimpses = memoize((byFile: ReadonlyMap<File, Volume[]>): Box =>
  unionOfBoxes([...byFile.values()].flat().map(boxOfGlimpse)),
);
const boxOfGlimpse = memoize(boxOfVolume);

export function addGlimpse(file: File, triangles: number[]): void {
  const { byFile } = useGlimpses.getState();
  const [volume, shown] = [
    volumeOf(triangles, GREY),
    unionOfBoxes([currentFederation().bounds, boxOfGlimpses(byFile)]),
  ];
  if (isEmptyBox(shown) || gapBetweenBoxes(shown, boxOfGlimpse(volume)) < FARTHEST)
    useGlimpses.setState({ byFile: withEntry(byFile, file, [...(byFile.get(file) ?? []), volume]) });
}

export const dropGlimpses = (file: File): void =>
  useGlimpses.setState(({ byFile }) => ({ byFile: byFile.has(file) ? withoutKey(byFile, file) : byFile }));
