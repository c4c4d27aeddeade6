/** The data that elements of one kind have in common. */
import type { ElementClass } from '../../core/ifc/write/element-classes';
import type { ElementSpec } from '../../core/ifc/write/ifc-writer';
import type { ObjectData, PropertyValue } from '../../core/ifc/write/write-data';

const UNIFORMAT = {
  A1010: 'Standard Foundations',
  B1010: 'Floor Construction',
  B2010: 'Exterior Walls',
  B2020: 'Exterior Windows',
  B2030: 'Exterior Doors',
  B3010: 'Roof Coverings',
  C1010: 'Partitions',
  C1020: 'Interior Doors',
  C2010: 'Stair Construction',
  C3020: 'Floor Finishes',
  D2010: 'Plumbing Fixtures',
  D2030: 'Sanitary Waste',
  D3030: 'Cooling Generating Systems',
  D3040: 'Distribution Systems',
  D3050: 'Terminal and Package Units',
  D4010: 'Sprinklers',
  D5010: 'Electrical Service and Distribution',
  D5020: 'Lighting and Branch Wiring',
  E2020: 'Movable Furnishings',
  G2010: 'Roadways',
  G2030: 'Pedestrian Paving',
  G2050: 'Landscaping',
};

export type UniformatCode = keyof typeof UNIFORMAT;

export interface KindDetails {
  /** The type's name, where it says more than the element's. */
  type?: string;
  predefinedType?: string;
  material?: string;
  code?: UniformatCode;
  /** The class's common property set, such as Pset_WallCommon. */
  common?: Record<string, PropertyValue>;
}

export function kind(ifcClass: ElementClass, name: string, details: KindDetails = {}): ElementSpec {
  const { type = name, predefinedType, material, code, common } = details;
  return {
    ifcClass,
    name,
    predefinedType,
    material,
    type: { name: type, properties: { Identity: { Reference: type } } },
    classification: code && { system: 'Uniformat II', code, name: UNIFORMAT[code] },
    properties: common && { [`Pset_${ifcClass.slice(3)}Common`]: common },
  };
}

export const wallQuantities = (length: number, width: number, height: number): ObjectData['quantities'] => ({
  Qto_WallBaseQuantities: {
    Length: { length },
    Width: { length: width },
    Height: { length: height },
    GrossSideArea: { area: length * height },
    GrossVolume: { volume: length * width * height },
  },
});

export const memberQuantities = (of: 'Beam' | 'Column', length: number, area: number): ObjectData['quantities'] => ({
  [`Qto_${of}BaseQuantities`]: {
    Length: { length },
    CrossSectionArea: { area },
    GrossVolume: { volume: length * area },
  },
});

export const fillingQuantities = (of: 'Door' | 'Window', width: number, height: number): ObjectData['quantities'] => ({
  [`Qto_${of}BaseQuantities`]: { Width: { length: width }, Height: { length: height }, Area: { area: width * height } },
});
