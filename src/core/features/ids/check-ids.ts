/** Checks the IFC text itself, because IDS can ask about any entity and attribute, which a Model does not keep. */
import { unique } from '../../base/collections';
import { openTexts } from '../../ifc/read/open-texts';
import { contentHashOf } from '../../ifc/step/content-hash';
import { Entity } from '../../ifc/step/entity';
import { StepFile } from '../../ifc/step/step-file';
import { readEach, type IfcInput } from '../../ifc/step/unpack';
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

/** For each model in an .ifc or .ifczip file, a result for each IDS. Every failure is an InputError that names the file. */
export async function checkIds(
  file: IfcInput,
  idsFiles: readonly Ids[],
  onProgress: (share: number) => void = () => {},
): Promise<ModelResult[][]> {
  return readEach(file.name, await openTexts(file), onProgress, (text, report) => {
    const model = new StepFile(text, { keepsEntities: true });
    const source = {
      fileName: text.name,
      contentHash: contentHashOf(text.bytes, text.isLegacy),
      schema: model.schemaName,
    };
    return idsFiles.map((ids, done) => ({
      ...source,
      specifications: ids.specifications.map((specification, index, { length }) => {
        const result = checkSpecification(model, specification);
        report((done + (index + 1) / length) / idsFiles.length);
        return result;
      }),
    }));
  });
}

function prepare(model: StepFile, facet: Facet): FacetTest {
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

function identify(instance: Entity): CheckedEntity {
  const { id, ifcClass } = instance;
  return {
    stepId: id,
    globalId: instance.text('GlobalId') || undefined,
    className: ifcClass.name,
    name: instance.text('Name'),
  };
}

function checkSpecification(model: StepFile, specification: Specification): SpecificationResult {
  const filters = specification.applicability.map((facet) => prepare(model, facet));
  const tests = specification.requirements.map(({ facet }) => prepare(model, facet));

  function failuresOf(instance: Entity): Failure[] {
    if (specification.cardinality === 'prohibited') return [{ reason: 'It must not be in the model' }];
    return specification.requirements.flatMap(({ cardinality }, requirement) => {
      const failing = tests[requirement]
        .observe(instance)
        .filter(({ status }) => FAILING[cardinality].includes(status));
      return unique(failing.map(toReason)).map((reason) => ({ requirement, reason }));
    });
  }

  const result: SpecificationResult = { passed: [], failed: [], notes: notesOn(model, specification) };
  for (const instance of unique(filters[0].candidates())
    .sort((a, b) => a - b)
    .flatMap((id) => model.get(id) ?? [])) {
    if (!filters.every((filter) => filter.observe(instance).every(({ status }) => status === 'met'))) continue;
    const failures = failuresOf(instance);
    if (failures.length > 0) result.failed.push({ ...identify(instance), failures });
    else result.passed.push(identify(instance));
  }
  return result;
}
