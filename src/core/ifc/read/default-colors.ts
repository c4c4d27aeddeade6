import type { ElementClass } from '../../model/model';
import type { Rgba } from '../../model/shapes-builder';

const COLORS: Record<string, Rgba | undefined> = {
  IfcWall: [226, 221, 211, 255],
  IfcSlab: [196, 195, 191, 255],
  IfcRoof: [160, 112, 96, 255],
  IfcColumn: [172, 176, 182, 255],
  IfcBeam: [172, 176, 182, 255],
  IfcDoor: [176, 143, 104, 255],
  IfcWindow: [160, 198, 220, 110],
  IfcDuctSegment: [150, 178, 200, 255],
  IfcDuctFitting: [150, 178, 200, 255],
  IfcPipeSegment: [104, 164, 144, 255],
  IfcPipeFitting: [104, 164, 144, 255],
  IfcDistributionElement: [164, 174, 190, 255],
  IfcSite: [160, 178, 136, 255],
  IfcSpace: [130, 176, 226, 60],
  IfcOpeningElement: [226, 160, 110, 70],
};

/** For a part to which the file gives no colour. */
export const defaultColorOf = ({ lineage }: ElementClass): Rgba =>
  lineage.map((name) => COLORS[name]).find(Boolean) ?? [205, 205, 202, 255];
