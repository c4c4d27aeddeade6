import { globalIdFor } from '../../core/ifc/write/global-id';
import {
  IfcWriter,
  type ElementSpec,
  type Product,
  type ProductSpec,
  type WriterOptions,
} from '../../core/ifc/write/ifc-writer';
import type { Container } from '../../core/ifc/write/write-project';
import { STOREY } from './dimensions';
import type { Fault } from './faults';
import type { Frame } from './frame';
import { range, type Plan } from './plan';

export interface SampleFile {
  name: string;
  text: string;
}

export interface PlantedClash {
  /** Undefined for an overlap that is meant, such as a socket in its wall. */
  fault?: Fault;
  /** GlobalIds. None is used twice in the sample. */
  a: string;
  b: string;
}

const MAP_CONVERSION = { origin: [690_000, 5_336_000, 520], angle: 0.2 } as const;
const TIME_STAMPS = { 1: '2026-01-05T09:00:00', 2: '2026-01-12T09:00:00' };

/** One trade's file. Everything in it is named by a frame and a name, which fix its storey and its GlobalId. */
export class TradeModel {
  readonly ifc: IfcWriter;
  readonly storeys: Container[];
  private readonly fileName: string;

  constructor(trade: string, plan: Plan, options: WriterOptions) {
    const name = `Office-${trade}`;
    this.fileName = `${name}-r${plan.revision}.ifc`;
    this.ifc = new IfcWriter({ name, projectName: 'Office', timeStamp: TIME_STAMPS[plan.revision], ...options });
    this.storeys = range(plan.storeys + 1).map((level) =>
      this.ifc.storey(level < plan.storeys ? `Level ${level + 1}` : 'Roof', level * STOREY),
    );
  }

  add(frame: Frame, name: string, spec: ElementSpec): Product {
    return this.ifc.element({ ...this.identify(frame, name), ...spec });
  }

  cut(host: Product, frame: Frame, name: string, spec: ProductSpec): Product {
    return this.ifc.opening(host, { ...this.identify(frame, `${name} opening`), name: 'Opening', ...spec });
  }

  addSpace(frame: Frame, name: string, spec: ProductSpec & { longName: string }): void {
    this.ifc.space({ ...this.identify(frame, name), ...spec });
  }

  toFile(): SampleFile {
    return { name: this.fileName, text: this.ifc.toText(this.fileName) };
  }

  private identify(frame: Frame, name: string): ProductSpec {
    return { globalId: globalIdFor(frame.key(name)), container: this.storeys[frame.level] };
  }
}

/** The five files under way, and the clashes planted in them so far. */
export class Project {
  readonly architecture: TradeModel;
  readonly structure: TradeModel;
  readonly hvac: TradeModel;
  readonly plumbing: TradeModel;
  readonly electrical: TradeModel;
  readonly clashes: PlantedClash[] = [];

  constructor(readonly plan: Plan) {
    const mapConversion = MAP_CONVERSION;
    this.architecture = new TradeModel('Architecture', plan, { unit: 'mm', mapConversion });
    this.structure = new TradeModel('Structure', plan, { unit: 'm', mapConversion });
    this.hvac = new TradeModel('HVAC', plan, { unit: 'mm', mapConversion });
    this.plumbing = new TradeModel('Plumbing', plan, { unit: 'mm', schema: 'IFC2X3' });
    this.electrical = new TradeModel('Electrical', plan, { unit: 'ft', mapConversion });
  }

  /** Whether the place has this fault. If so, records that the named elements there clash with `struck`. */
  plant(place: Frame & { fault?: Fault }, fault: Fault, strikers: string[], struck: string): boolean {
    if (place.fault !== fault) return false;
    const b = globalIdFor(place.key(struck));
    for (const name of strikers) this.clashes.push({ fault, a: globalIdFor(place.key(name)), b });
    return true;
  }

  /** Records an overlap that is meant. */
  intend(place: Frame, name: string, host: string): void {
    this.clashes.push({ a: globalIdFor(place.key(name)), b: globalIdFor(place.key(host)) });
  }

  toFiles(): SampleFile[] {
    return [this.architecture, this.structure, this.hvac, this.plumbing, this.electrical].map((model) =>
      model.toFile(),
    );
  }
}
