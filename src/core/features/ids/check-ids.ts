/** Checks the IFC text itself, because IDS can ask about any entity and attribute, which a Model does not keep. */
import type { IfcAPI } from 'web-ifc';
import { unique } from '../../base/collections';
import { hashWords } from '../../base/hash';
import { readStepFiles } from '../../ifc/read/read-model';
import type { StepFile } from '../../ifc/step/step-file';
import type { NamedBytes, StepText } from '../../ifc/step/unpack';
import { Instances, type Instance } from './data/instances';
import { testAttribute } from './facets/attribute';
import { testClassification } from './facets/classification';
import { testEntity } from './facets/entity';
import type { FacetTest, Observation } from './facets/facet-test';
import { testMaterial } from './facets/material';
import { testPartOf } from './facets/part-of';
import { testProperty } from './facets/property';
import { notesOn } from './notes';
import type { CheckedEntity, Failure, ModelResult, SpecificationResult } from './result';
import { startSentence } from './specification/describe';
import type { Cardinality, Facet, Ids, Specification } from './specification/ids';

/** One result for each model in an .ifc or .ifczip file. Every failure is an InputError that names the file. */
export function checkIds(
  parser: IfcAPI,
  file: NamedBytes,
  ids: Ids,
  onProgress: (share: number) => void = () => {},
): Promise<ModelResult[]> {
  return readStepFiles(parser, file, (open, text, report) => checkModel(open, text, ids, report), onProgress);
}

/** As `checkIds`, with one parse for all the IDS files: for each model, a result for each of them. */
export function checkAllIds(
  parser: IfcAPI,
  file: NamedBytes,
  idsFiles: readonly Ids[],
  onProgress: (share: number) => void,
): Promise<ModelResult[][]> {
  const checkAll = (open: StepFile, text: StepText, report: (share: number) => void) =>
    idsFiles.map((ids, done) => checkModel(open, text, ids, (share) => report((done + share) / idsFiles.length)));
  return readStepFiles(parser, file, checkAll, onProgress);
}

/** Roughly the share of the time that goes on opening a file. */
const OPENING = 0.3;

function checkModel(file: StepFile, text: StepText, ids: Ids, onProgress: (share: number) => void): ModelResult {
  onProgress(OPENING);
  const model = new Instances(file);
  const specifications = ids.specifications.map((specification, index, { length }) => {
    const result = checkSpecification(model, specification);
    onProgress(1 - (1 - OPENING) * (1 - (index + 1) / length));
    return result;
  });
  return { fileName: text.name, contentHash: hashWords(text.bytes), schema: file.schema, specifications };
}

function prepare(model: Instances, facet: Facet): FacetTest {
  switch (facet.kind) {
    case 'entity':
      return testEntity(model, facet);
    case 'attribute':
      return testAttribute(model, facet);
    case 'classification':
      return testClassification(model, facet);
    case 'property':
      return testProperty(model, facet);
    case 'material':
      return testMaterial(model, facet);
    case 'partOf':
      return testPartOf(model, facet);
  }
}

const FAILING: Record<Cardinality, Observation['status'][]> = {
  required: ['absent', 'wrong'],
  optional: ['wrong'],
  prohibited: ['met'],
};

function toReason({ status, found, wanted }: Observation): string {
  if (status === 'met') return `${startSentence(found)}, which is not allowed`;
  return startSentence(wanted ? `${found}, and must be ${wanted}` : found);
}

function identify(instance: Instance): CheckedEntity {
  const { id, ifcClass } = instance;
  return {
    stepId: id,
    globalId: instance.text('GlobalId') || undefined,
    className: ifcClass.name,
    name: instance.text('Name'),
  };
}

function checkSpecification(model: Instances, specification: Specification): SpecificationResult {
  const filters = specification.applicability.map((facet) => prepare(model, facet));
  const tests = specification.requirements.map(({ facet }) => prepare(model, facet));

  function failuresOf(instance: Instance): Failure[] {
    if (specification.cardinality === 'prohibited') return [{ reason: 'It must not be in the model' }];
    return specification.requirements.flatMap(({ cardinality }, requirement) => {
      const failing = tests[requirement]
        .observe(instance)
        .filter(({ status }) => FAILING[cardinality].includes(status));
      return unique(failing.map(toReason)).map((reason) => ({ requirement, reason }));
    });
  }

  const result: SpecificationResult = { passed: [], failed: [], notes: notesOn(model, specification) };
  for (const instance of model.getAll(unique(filters[0].candidates()).sort((a, b) => a - b))) {
    if (!filters.every((filter) => filter.observe(instance).every(({ status }) => status === 'met'))) continue;
    const failures = failuresOf(instance);
    if (failures.length > 0) result.failed.push({ ...identify(instance), failures });
    else result.passed.push(identify(instance));
  }
  return result;
}
