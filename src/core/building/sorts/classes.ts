/** What an IFC class, or a classification code, says of an element. */
import { memoize } from '../../base/collections';
import type { Classification, ElementClass } from '../../model/model';
import type { Discipline } from '../../model/survey';
import type { Sort } from './sorts';

/** Of classes that leave open what the element is. */
export type Vague = 'any-run' | 'any-terminal' | 'any-plant' | 'anything';

/** Matched against class names without their "Ifc", most specific class first. The trade is the one that mostly draws it. */
// prettier-ignore
const CLASSES: [pattern: RegExp, kind: Sort | Vague, discipline?: Discipline][] = [
  [/^(MechanicalFastener|DiscreteAccessory)$/, 'fixing', 'Structure'],
  [/^(Fastener|VibrationIsolator)$/, 'fixing'],
  [/^(Reinforcing|Tendon)/, 'reinforcement', 'Structure'],
  [/^(Duct|Damper)/, 'duct', 'HVAC'],
  [/^(Pipe|Valve)/, 'pipe', 'Plumbing'],
  [/^CableCarrier/, 'tray', 'Electrical'],
  [/^Cable(Segment|Fitting)/, 'conduit', 'Electrical'],
  [/^AirTerminal$/, 'air-terminal', 'HVAC'],
  [/^(LightFixture|Lamp)$/, 'light', 'Electrical'],
  [/^(Outlet|SwitchingDevice|JunctionBox|Communications)/, 'device', 'Electrical'],
  [/^Alarm$/, 'device', 'Fire'],
  [/^(DistributionControlElement|AudioVisualAppliance)/, 'device'],
  [/^FireSuppressionTerminal$/, 'terminal', 'Fire'],
  [/^SpaceHeater$/, 'terminal', 'HVAC'],
  [/^StackTerminal$/, 'terminal', 'Plumbing'],
  [/^(SanitaryTerminal|WasteTerminal)$/, 'sanitary', 'Plumbing'],
  [/^(Air|Fan|Boiler|Chiller|Coil|Cool|UnitaryEquipment|HeatExchanger|Humidifier)/, 'equipment', 'HVAC'],
  [/^(Pump|Tank|Interceptor)/, 'equipment', 'Plumbing'],
  [/^(Electric|Transformer|DistributionBoard)/, 'equipment', 'Electrical'],
  [/^ProtectiveDevice/, 'any-plant', 'Electrical'],
  [/^(EnergyConversionDevice|FlowMovingDevice|FlowStorageDevice|Transport|Equipment|DistributionChamber)/, 'equipment'],
  [/^Flow(Segment|Fitting)$/, 'any-run'],
  [/^FlowTerminal$/, 'any-terminal'],
  [/^(FlowController|FlowTreatmentDevice|DistributionFlowElement|DistributionElement)$/, 'any-plant'],
  [/^Furni/, 'furniture', 'Architecture'],
  [/^Railing/, 'railing', 'Architecture'],
  [/^(Stair|Ramp)/, 'stair'],
  [/^(Door|Window)/, 'door', 'Architecture'],
  [/^CurtainWall/, 'curtain-wall', 'Architecture'],
  [/^ShadingDevice/, 'anything', 'Architecture'],
  [/^(Beam|Member|Plate)/, 'beam', 'Structure'],
  [/^Column/, 'column', 'Structure'],
  [/^Covering/, 'finish'],
  [/^(Wall|Chimney)/, 'wall'],
  [/^Slab/, 'slab'],
  [/^Roof/, 'roof', 'Architecture'],
  [/^(Footing|Pile|DeepFoundation)/, 'foundation', 'Structure'],
  [/^(Site$|Earthworks|Geotechnical|Pavement|Course)/, 'soil', 'Site'],
  [/^(Geographic|Kerb)/, 'anything', 'Site'],
];

const BY_ROLE: Partial<Record<ElementClass['role'], Sort>> = {
  terrain: 'soil',
  provision: 'void',
  reservation: 'clearance',
};

export const readClass = memoize(({ lineage, role }: ElementClass): { kind: Sort | Vague; discipline?: Discipline } => {
  const rows = lineage.map((name) => CLASSES.find(([pattern]) => pattern.test(name.slice(3))));
  const [, kind = 'anything', discipline] = rows.find(Boolean) ?? [];
  return { kind: BY_ROLE[role] ?? kind, discipline };
});

export const BY_PREDEFINED_TYPE: Record<string, Sort | undefined> = {
  'finish CEILING': 'ceiling',
  'slab ROOF': 'roof',
  'slab LANDING': 'stair',
  'duct FLEXIBLESEGMENT': 'flexible',
  'pipe FLEXIBLESEGMENT': 'flexible',
  'tray CONDUITSEGMENT': 'conduit',
};

/** The elements of NL/SfB and of UNIFORMAT II that hold one sort alone. */
// prettier-ignore
const CODES: [sort: Sort, nlSfb: RegExp, uniformat: RegExp][] = [
  ['foundation', /^1[67]/, /^A10[12]0/],
  ['wall', /^2[12]/, /^(B2010|C1010)/],
  ['slab', /^[12]3/, /^A1030/],
  ['stair', /^24/, /^C2010/],
  ['door', /^3[12]/, /^(B20[23]0|C1020)/],
  ['finish', /^4[1-47]/, /^C30[12]0/],
  ['ceiling', /^45/, /^C3030/],
  ['sanitary', /^74/, /^D2010/],
];

export function sortOfCode({ system, code }: Classification): Sort | undefined {
  const column = /sfb/i.test(system) ? 1 : /uniformat/i.test(system) ? 2 : undefined;
  return column && CODES.find((row) => row[column].test(code.trim()))?.[0];
}
