/** What is amiss with a specification itself, given a model's IFC version. */
import { unique } from '../../base/collections';
import { formatCount } from '../../base/text';
import { IFC_VERSIONS, IfcClass, schemaOf, type ValueKind } from '../../ifc/step/schema';
import { StepFile } from '../../ifc/step/step-file';
import { classNamesMeeting } from './data/class-names';
import { attributesMeeting } from './facets/attribute';
import type { Note } from './result';
import { allowsText, isForTextOnly, parseAs, parseMoment } from './specification/constraint';
import {
  BRIEF,
  describeConstraint,
  describeName,
  describeProperty,
  listOf,
  showText,
  startSentence,
} from './specification/describe';
import type {
  AttributeFacet,
  Bound,
  Constraint,
  EntityFacet,
  Facet,
  PropertyFacet,
  Specification,
} from './specification/ids';

const impossible = (text: string): Note[] => [{ kind: 'impossible', text: startSentence(text) }];
const caution = (text: string): Note[] => [{ kind: 'caution', text: startSentence(text) }];

const KIND_WORDS: Record<ValueKind, string> = {
  text: 'text',
  boolean: 'true or false',
  integer: 'a whole number',
  real: 'a number',
  other: 'a list or a link',
};

export function notesOn(model: StepFile, specification: Specification): Note[] {
  const { applicability, requirements, ifcVersions, cardinality } = specification;
  const entity = applicability.find((facet) => facet.kind === 'entity');
  const classes = entity ? classesOf(model, entity) : [...model.schema.classes.values()];
  const notes: Note[] = [];
  if (!ifcVersions.includes(model.schema.version)) {
    const text = `It is written for ${ifcVersions.join(' and ')}, but the model is ${model.schemaName}; it was checked all the same`;
    notes.push({ kind: 'version', text });
  }
  if (cardinality === 'prohibited' && requirements.length > 0)
    notes.push(...caution('It prohibits what it applies to, so its requirements are not checked'));
  if (entity) notes.push(...onSubclasses(model, classes));
  for (const facet of [...applicability, ...requirements.map((requirement) => requirement.facet)])
    notes.push(...onFacet(model, facet, classes), ...constraintsOf(facet).flatMap(onConstraint));
  return notes.filter((note, index) => notes.findIndex(({ text }) => text === note.text) === index);
}

const classesOf = (model: StepFile, { name }: EntityFacet): IfcClass[] =>
  unique(classNamesMeeting(model, name).map(({ ifcClass }) => ifcClass));

function constraintsOf(facet: Facet): Constraint[] {
  if (facet.kind === 'partOf') return constraintsOf(facet.whole);
  return Object.values(facet).filter((part): part is Constraint => typeof part === 'object');
}

/** `classes` are those that the specification can apply to. */
function onFacet(model: StepFile, facet: Facet, classes: IfcClass[]): Note[] {
  switch (facet.kind) {
    case 'entity': {
      const named = classesOf(model, facet);
      if (named.length === 0 || classes.length === 0 || named.some((one) => classes.includes(one)))
        return onClassNames(model, facet);
      return impossible(`Nothing that it applies to can be ${describeName('of a class', facet.name, BRIEF)}`);
    }
    case 'partOf':
      return onClassNames(model, facet.whole);
    case 'attribute':
      return classes.length > 0 ? onAttribute(model, facet, classes) : [];
    case 'property':
      return onProperty(model, facet);
    default:
      return [];
  }
}

function onClassNames(model: StepFile, facet: EntityFacet): Note[] {
  const { values = [] } = facet.name;
  const isClass = (key: string) => IFC_VERSIONS.some((version) => schemaOf(version).classes.has(key));
  const unknown = values.filter((value) => !model.schema.classes.has(value) && !isClass(value));
  if (unknown.length > 0) {
    return unknown.flatMap((value) => {
      const key = value.trim().toUpperCase();
      return impossible(`${showText(value)} ${isClass(key) ? `must be written ${key}` : 'is not an IFC class'}`);
    });
  }
  if (classesOf(model, facet).length > 0) return [];
  return impossible(`${model.schema.version} has no class that is ${describeConstraint(facet.name, BRIEF)}`);
}

/** The commonest surprise: IFCWALL does not cover IfcWallStandardCase. */
function onSubclasses(model: StepFile, classes: IfcClass[]): Note[] {
  const named = new Set(classes);
  const leftOut = [...model.schema.classes.values()]
    .filter((ifcClass) => !named.has(ifcClass) && ifcClass.ancestors.some((ancestor) => named.has(ancestor)))
    .map((ifcClass) => ({ name: ifcClass.name, count: model.idsOfExactly(ifcClass).length }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .map(({ name, count }) => `${formatCount(count)} ${name}`);
  return leftOut.length > 0
    ? caution(`A class does not cover its subclasses, so it leaves out ${listOf(leftOut, BRIEF)}`)
    : [];
}

function onAttribute({ schema }: StepFile, { name, value }: AttributeFacet, classes: IfcClass[]): Note[] {
  const subject = describeName('an attribute', name, BRIEF);
  const kinds = unique(classes.flatMap((ifcClass) => attributesMeeting(ifcClass, name)).map(({ kind }) => kind));
  if (kinds.length === 0) {
    const owner = classes.length === 1 ? classes[0].name : 'any class that it applies to';
    return impossible(`${subject} is not among the attributes that ${schema.version} stores for ${owner}`);
  }
  const [kind] = kinds;
  return value && kind && kinds.length === 1 ? onValue(subject, kind, value) : [];
}

function onProperty({ schema }: StepFile, facet: PropertyFacet): Note[] {
  const { dataType, value } = facet;
  if (!dataType) return [];
  const subject = describeProperty(facet, BRIEF);
  const kind = schema.dataTypes.get(dataType);
  if (kind) return value ? onValue(subject, kind, value) : [];
  const words = schema.enumerations.get(dataType);
  if (!words) return impossible(`${dataType} is not a data type in ${schema.version}`);
  if (!value || words.some((word) => allowsText(value, word))) return [];
  return impossible(`${subject} is an ${dataType}, so it can never be ${describeConstraint(value, BRIEF)}`);
}

function onValue(subject: string, kind: ValueKind, constraint: Constraint): Note[] {
  const never = (what: string) => impossible(`${subject} holds ${KIND_WORDS[kind]}, so it can never be ${what}`);
  const boundFits = (text: string) => kind !== 'boolean' && (kind === 'text') !== Number.isNaN(parseMoment(text));
  if (
    kind === 'other' ||
    (kind !== 'text' && isForTextOnly(constraint)) ||
    constraint.bounds?.some(({ value }) => !boundFits(value))
  )
    return never(describeConstraint(constraint, BRIEF));
  const misfits = constraint.values?.filter((text) => parseAs(kind, text) === undefined) ?? [];
  return misfits.length > 0 ? never(describeConstraint({ values: misfits }, BRIEF)) : [];
}

function leaveNoRoom(low: Bound, high: Bound): boolean {
  const room = Number(high.value) - Number(low.value);
  return low.side === 'min' && high.side === 'max' && (low.inclusive && high.inclusive ? room < 0 : room <= 0);
}

function onConstraint(constraint: Constraint): Note[] {
  const { patterns = [], bounds = [], minLength = 0, maxLength = Infinity } = constraint;
  const boundsCross = bounds.some((low) => bounds.some((high) => leaveNoRoom(low, high)));
  if (boundsCross || minLength > maxLength)
    return impossible(`Nothing can be ${describeConstraint(constraint, BRIEF)}`);
  return patterns
    .filter((pattern) => /^\^|(?<!\\)\$$/.test(pattern))
    .flatMap((pattern) =>
      caution(`In the pattern ${pattern}, ^ and $ stand for themselves, not for the ends of the text`),
    );
}
