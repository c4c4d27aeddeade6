import { InputError } from '../../core/base/errors';
import { formatDistance } from '../../core/base/units';
import { referencesOf } from '../../core/features/section/references';
import { sheetOf } from '../../core/features/section/sheet';
import { writeDxf } from '../../core/features/section/write-dxf';
import { writeSvg } from '../../core/features/section/write-svg';
import { sectionPool } from '../../workers/browser/pools';
import { withScene } from '../../workers/pool/with-scene';
import { saveFile } from '../base/files';
import { useSettings } from '../base/settings';
import { currentFederation, project } from '../project/project';
import { currentLook } from '../view/look';
import { currentSection } from '../view/section';
import { stylesFor } from './caps';

/** What the plane with this index cuts, of what is shown. */
export async function exportCut(index: number, format: 'svg' | 'dxf', scale: number): Promise<void> {
  const [federation, look, { drawing }, { units }] = [
    currentFederation(),
    currentLook(),
    currentSection(),
    useSettings.getState(),
  ];
  const { planes } = look.clipping;
  if (!planes[index]) throw new InputError('Switch the section on to export it.');
  const ordered = [planes[index], ...planes.toSpliced(index, 1)];
  const { frame, cuts } = await withScene(sectionPool, federation, (api) =>
    api.cut(ordered, stylesFor(federation, look).styles, federation.origin),
  );
  if (cuts.length === 0) throw new InputError('The plane cuts nothing that is shown, so there is nothing to draw.');
  const title =
    drawing?.kind === 'plan'
      ? `${drawing.name}, cut at ${formatDistance(drawing.elevation + drawing.range.cut, units)}`
      : (drawing?.name ?? `Section ${index + 1}`);
  const references = drawing ? referencesOf(federation, drawing, units) : [];
  const sheet = sheetOf({ federation, cuts, frame, references, hatches: project().hatches }, title, scale);
  saveFile(`${drawing?.name ?? title}.${format}`, format === 'svg' ? writeSvg(sheet) : writeDxf(sheet));
}
