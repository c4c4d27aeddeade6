/** IFC2X3 has no IfcAirTerminal. IDS gives that name to an IfcFlowTerminal whose type is an IfcAirTerminalType. */
import { memoize } from '../../../base/collections';
import { typeObjectOf } from '../../../ifc/data/types';
import { Entity } from '../../../ifc/step/entity';
import { IfcClass, schemaOf } from '../../../ifc/step/schema';
import { StepFile } from '../../../ifc/step/step-file';
import { allowsText } from '../specification/constraint';
import type { Constraint } from '../specification/ids';

export interface ClassName {
  /** Upper case. */
  key: string;
  ifcClass: IfcClass;
  /** The class that its type must have for the name to hold. */
  typeClass?: IfcClass;
}

const withoutType = ({ key }: IfcClass): string => key.replace(/TYPE$/, '');

const impliedNames = memoize(({ schema }: StepFile): ClassName[] => {
  if (schema.version !== 'IFC2X3') return [];
  const later = schemaOf('IFC4');
  return [...schema.classes.values()].flatMap((typeClass) => {
    const key = withoutType(typeClass);
    if (!typeClass.isA('IfcElementType') || schema.classes.has(key) || !later.classes.has(key)) return [];
    // The one place where the table in the IDS manual departs from the hierarchy of types.
    const general = key === 'IFCVIBRATIONISOLATOR' ? 'IFCEQUIPMENTELEMENT' : withoutType(typeClass.ancestors[0]);
    const ifcClass = schema.classes.get(general);
    return ifcClass ? [{ key, ifcClass, typeClass }] : [];
  });
});

/** Every name that a class can go by in this model and that meets the constraint. */
export const classNamesMeeting = (model: StepFile, constraint: Constraint): ClassName[] =>
  [
    ...[...model.schema.classes.values()].map((ifcClass) => ({ key: ifcClass.key, ifcClass })),
    ...impliedNames(model),
  ].filter(({ key }) => allowsText(constraint, key));

export const goesBy = (instance: Entity, { ifcClass, typeClass }: ClassName): boolean =>
  instance.ifcClass === ifcClass && (!typeClass || typeObjectOf(instance)?.ifcClass === typeClass);
