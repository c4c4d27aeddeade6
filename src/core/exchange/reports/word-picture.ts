import { element, type XmlElement } from '../../base/files/xml';
import { COLORS } from '../../findings/report';
import { EMU_PER_TWIP, SCHEMAS, w } from './wordml';

const DRAWING = `${SCHEMAS}/drawingml/2006`;

export const DRAWING_NAMESPACES = {
  'xmlns:wp': `${DRAWING}/wordprocessingDrawing`,
  'xmlns:a': `${DRAWING}/main`,
  'xmlns:pic': `${DRAWING}/picture`,
};

/** Half a point, in EMU. It gives an edge to snapshots with a white background. */
const OUTLINE = 6350;

/** A run that holds a picture. `id` is unique in the file, and the size is in twips. */
export function pictureRun(id: number, link: string, description: string, width: number, height: number): XmlElement {
  const size = { cx: Math.ceil(width * EMU_PER_TWIP), cy: Math.ceil(height * EMU_PER_TWIP) };
  const names = { id, name: `Picture ${id}`, descr: description };
  const picture = element(
    'pic:pic',
    {},
    element('pic:nvPicPr', {}, element('pic:cNvPr', names), element('pic:cNvPicPr', {})),
    element(
      'pic:blipFill',
      {},
      element('a:blip', { 'r:embed': link }),
      element('a:stretch', {}, element('a:fillRect', {})),
    ),
    element(
      'pic:spPr',
      {},
      element('a:xfrm', {}, element('a:off', { x: 0, y: 0 }), element('a:ext', size)),
      element('a:prstGeom', { prst: 'rect' }, element('a:avLst', {})),
      element('a:ln', { w: OUTLINE }, element('a:solidFill', {}, element('a:srgbClr', { val: COLORS.rule }))),
    ),
  );
  const inline = element(
    'wp:inline',
    { distT: 0, distB: 0, distL: 0, distR: 0 },
    element('wp:extent', size),
    element('wp:effectExtent', { l: OUTLINE, t: OUTLINE, r: OUTLINE, b: OUTLINE }),
    element('wp:docPr', names),
    element('wp:cNvGraphicFramePr', {}, element('a:graphicFrameLocks', { noChangeAspect: 1 })),
    element('a:graphic', {}, element('a:graphicData', { uri: `${DRAWING}/picture` }, picture)),
  );
  return w('r', {}, w('drawing', {}, inline));
}
