import { Entity } from '../../../ifc/step/entity';

export interface Observation {
  status: 'met' | 'absent' | 'wrong';
  /** What the model has, as a clause: "Name is W1". */
  found: string;
  /** What follows "must be", where the clause does not make that plain. */
  wanted?: string;
}

/** A facet, made ready for one model. */
export interface FacetTest {
  /** The ids of all entities that meet it, and perhaps of others. They may repeat. */
  candidates(): number[];
  /** At least one. The facet is met when all of them are. */
  observe(instance: Entity): Observation[];
}
