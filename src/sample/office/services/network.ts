/** Turns the centre lines of one system into straight lengths, fittings, insulation and connected ports. */
import { along, distance, negate, normalize, subtract, type Vec3 } from '../../../core/geometry/vector';
import type { ElementSpec, Product } from '../../../core/ifc/write/ifc-writer';
import { cylinder, instance, painted, type Colour, type Solid } from '../../../core/ifc/write/shapes';
import type { Container } from '../../../core/ifc/write/write-project';
import type { Frame } from '../frame';
import { kind, type UniformatCode } from '../kinds';
import type { TradeModel } from '../project';
import { axesAlong, fitting, isBend, reachOf, sizeOf, straight, type Arm, type Section } from './sections';

export interface System {
  name: string;
  predefinedType: string;
  carrier: keyof typeof CARRIERS;
  material: string;
  code: UniformatCode;
  colour: Colour;
  laggingColour?: Colour;
  /** Its runs are drawn like those of its supply, against its own flow. */
  isReturn?: boolean;
}

const CARRIERS = {
  duct: { segment: 'IfcDuctSegment', straight: 'RIGIDSEGMENT', fitting: 'IfcDuctFitting', junction: 'JUNCTION' },
  pipe: { segment: 'IfcPipeSegment', straight: 'RIGIDSEGMENT', fitting: 'IfcPipeFitting', junction: 'JUNCTION' },
  tray: {
    segment: 'IfcCableCarrierSegment',
    straight: 'CABLETRAYSEGMENT',
    fitting: 'IfcCableCarrierFitting',
    junction: 'TEE',
  },
} as const;

interface Joint {
  at: Vec3;
  arms: Arm[];
  /** The fitting takes its name from the first run that reaches the joint. */
  frame: Frame;
  name: string;
  /** A terminal, or once it is written the fitting. */
  product?: Product;
}

interface Edge {
  frame: Frame;
  name: string;
  section: Section;
  from: Joint;
  to: Joint;
  direction: Vec3;
}

const trimAt = ({ arms }: Joint) => (arms.length > 1 ? reachOf(arms) : 0);

export class Network {
  private readonly joints = new Map<string, Joint>();
  private readonly edges: Edge[] = [];
  private readonly fittings = new Map<string, Solid[]>();

  constructor(
    private readonly model: TradeModel,
    private readonly system: System,
  ) {}

  /**
   * A path along the axes, in the site's frame and the direction of flow. Runs join where they share a point.
   * Its lengths are named after the system, the run and their order: "supply air branch 0".
   */
  run(frame: Frame, run: string, section: Section, points: readonly Vec3[]): void {
    const nameOf = (index: number) => `${this.system.name.toLowerCase()} ${run} ${index}`;
    const joints = points.map((point, index) => this.jointAt(point, frame, `${nameOf(index)} fitting`));
    joints.slice(1).forEach((to, index) => {
      const from = joints[index];
      const [x, y, z] = normalize(subtract(to.at, from.at)).map(Math.round);
      const direction: Vec3 = [x, y, z];
      from.arms.push({ direction, section });
      to.arms.push({ direction: negate(direction), section });
      this.edges.push({ frame, name: nameOf(index), section, from, to, direction });
    });
  }

  /** Adds an element to the system, at the end of the run that stops at the point. */
  addTerminal(frame: Frame, name: string, spec: ElementSpec, at: Vec3): Product {
    const terminal = this.model.add(frame, name, { ...spec, system: this.system });
    this.attach(frame, terminal, at);
    return terminal;
  }

  /** Connects an element of another system to the end of the run that stops at the point. */
  attach(frame: Frame, product: Product, at: Vec3): void {
    this.jointAt(at, frame, '').product = product;
  }

  write(): void {
    for (const joint of this.joints.values()) if (joint.arms.length > 1) joint.product = this.writeFitting(joint);
    for (const edge of this.edges) this.writeLength(edge);
  }

  private jointAt(at: Vec3, frame: Frame, name: string): Joint {
    const key = at.map((metres) => Math.round(1000 * metres)).join();
    const joint = this.joints.get(key) ?? { at, arms: [], frame, name };
    this.joints.set(key, joint);
    return joint;
  }

  /** A riser leaves the storey of the frame that names it. */
  private storeyAt(z: number): Container {
    const { storeys } = this.model;
    return storeys.findLast(({ elevation }) => elevation <= z) ?? storeys[0];
  }

  private writeFitting({ at, arms, frame, name }: Joint): Product {
    const { system } = this;
    const { material, code, carrier } = system;
    const signature = arms.map(({ direction, section }) => `${direction.join()} ${sizeOf(section)}`).join();
    const solids = this.fittings.get(signature) ?? fitting(arms).map((solid) => painted(solid, system.colour));
    this.fittings.set(signature, solids);
    const [noun, predefinedType] = isBend(arms) ? ['bend', 'BEND'] : ['junction', CARRIERS[carrier].junction];
    const type = `${system.name} ${noun} ${sizeOf(arms[0].section)}`;
    return this.model.add(frame, name, {
      ...kind(CARRIERS[carrier].fitting, `${system.name} ${noun}`, { type, predefinedType, material, code }),
      container: this.storeyAt(at[2]),
      placement: { origin: at },
      shapes: [instance(solids)],
      system,
    });
  }

  private writeLength(edge: Edge): void {
    const { model, system } = this;
    const { frame, name, section, from, to, direction } = edge;
    const { material, code, carrier } = system;
    const { segment: ifcClass, straight: predefinedType } = CARRIERS[carrier];
    const [start, end] = [along(from.at, direction, trimAt(from)), along(to.at, direction, -trimAt(to))];
    const length = distance(start, end);
    const container = this.storeyAt(Math.min(start[2], end[2]));
    const placement = { origin: start, ...axesAlong(direction) };
    const type = `${system.name} ${carrier} ${sizeOf(section)}`;
    const segment = model.add(frame, name, {
      ...kind(ifcClass, `${system.name} ${carrier}`, { type, predefinedType, material, code }),
      container,
      placement,
      shapes: [instance([painted(straight(section, length), system.colour)])],
      properties: { Dimensions: dimensionsOf(section) },
      quantities: { [`Qto_${ifcClass.slice(3)}BaseQuantities`]: { Length: { length } } },
      system,
    });
    const connect = (near: Product, far: Product, at: Vec3) =>
      system.isReturn ? model.ifc.connect(far, near, at) : model.ifc.connect(near, far, at);
    if (from.product) connect(from.product, segment, start);
    if (to.product) connect(segment, to.product, end);
    if (!section.lagging) return;

    const sleeve = cylinder([0, 0, 0], [0, 0, length], section.width / 2 + section.lagging, section.width / 2);
    const insulation = model.add(frame, `${name} insulation`, {
      ...kind('IfcCovering', 'Pipe insulation', { predefinedType: 'INSULATION', material: 'Mineral wool', code }),
      container,
      placement,
      shapes: [instance([painted({ ...sleeve, placement: {} }, system.laggingColour ?? system.colour)])],
      system,
    });
    model.ifc.cover(segment, insulation);
  }
}

const dimensionsOf = ({ shape, width, height }: Section): Record<string, { length: number }> =>
  shape === 'round' ? { Diameter: { length: width } } : { Width: { length: width }, Height: { length: height } };
