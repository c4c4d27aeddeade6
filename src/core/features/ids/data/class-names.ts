/** IFC2X3 has no IfcAirTerminal. IDS gives that name to an IfcFlowTerminal whose type is an IfcAirTerminalType. */
import { memoize } from '../../../base/collections';
import { allowsText } from '../specification/constraint';
import type { Constraint } from '../specification/ids';
import type { Instance, Instances } from './instances';
import { schemaOf, type IfcClass } from './schema';

export interface ClassName {
  /** Upper case. */
  key: string;
  ifcClass: IfcClass;
  /** The class that its type must have for the name to hold. */
  typeClass?: IfcClass;
}

const withoutType = ({ key }: IfcClass): string => key.replace(/TYPE$/, '');

const impliedNames = memoize(({ schema, file }: Instances): ClassName[] => {
  if (schema.version !== 'IFC2X3') return [];
  const later = schemaOf('IFC4', file);
  return [...schema.classes.values()].flatMap((typeClass) => {
    const key = withoutType(typeClass);
    if (!typeClass.isA('IfcElementType') || schema.classesByKey.has(key) || !later.classesByKey.has(key)) return [];
    // The one place where the table in the IDS manual departs from the hierarchy of types.
    const general = key === 'IFCVIBRATIONISOLATOR' ? 'IFCEQUIPMENTELEMENT' : withoutType(typeClass.ancestors[0]);
    const ifcClass = schema.classesByKey.get(general);
    return ifcClass ? [{ key, ifcClass, typeClass }] : [];
  });
});

/** Every name that a class can go by in this model and that meets the constraint. */
export const classNamesMeeting = (model: Instances, constraint: Constraint): ClassName[] =>
  [
    ...[...model.schema.classes.values()].map((ifcClass) => ({ key: ifcClass.key, ifcClass })),
    ...impliedNames(model),
  ].filter(({ key }) => allowsText(constraint, key));

export const goesBy = (instance: Instance, { ifcClass, typeClass }: ClassName): boolean =>
  instance.ifcClass === ifcClass && (!typeClass || instance.model.typeOf(instance)?.ifcClass === typeClass);
