/** One small valid file for each reader that Plenum has of its own. */
import { readBcf } from '../../src/core/exchange/bcf/read-bcf';
import { writeBcf } from '../../src/core/exchange/bcf/write-bcf';
import { readNavisworks } from '../../src/core/exchange/navisworks/read-navisworks';
import { importSetUp } from '../../src/core/exchange/navisworks/tests';
import { readTemplate } from '../../src/core/exchange/reports/template';
import { idsOfPropertySets } from '../../src/core/exchange/revit/property-sets';
import { readSharedParameters } from '../../src/core/exchange/revit/shared-parameters';
import { readRuleFile } from '../../src/core/features/checks/rule-file';
import { readMatrix } from '../../src/core/features/clash/matrix-file';
import { readPrevious } from '../../src/core/features/clash/previous';
import { readTestFile } from '../../src/core/features/clash/test-file';
import { readCodeEntries } from '../../src/core/features/classification/code-table';
import { readIds } from '../../src/core/features/ids/specification/read-ids';
import { openTexts } from '../../src/core/ifc/read/open-texts';
import { unpackIfc } from '../../src/core/ifc/step/unpack';
import { is } from '../../src/core/query/query';
import { readProjectFile } from '../../src/core/project/project-file';
import { bcfOf, FULL_TOPIC } from './topics';

const simple = (name, value) => `<${name}><simpleValue>${value}</simpleValue></${name}>`;
const restricted = (facets) => `<value><xs:restriction base="xs:string">${facets}</xs:restriction></value>`;

export const IDS = `<?xml version="1.0" encoding="UTF-8"?>
<ids xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema">
<info><title>Wände</title><description>One
two</description></info>
<specifications><specification name="Größe" ifcVersion="IFC4">
<applicability minOccurs="1" maxOccurs="unbounded"><entity>${simple('name', 'IFCWALL')}</entity></applicability>
<requirements>
<attribute cardinality="optional">${simple('name', 'Name')}${restricted('<xs:pattern value="Wä[a-z]{1,3}(\\d|-)+"/><xs:maxLength value="9"/>')}</attribute>
<property dataType="IFCREAL">${simple('propertySet', 'Pset')}${simple('baseName', 'U')}${restricted('<xs:minInclusive value="0.5"/>')}</property>
<partOf relation="IFCRELAGGREGATES"><entity>${simple('name', 'IFCBUILDING')}</entity></partOf>
</requirements></specification></specifications></ids>
`;

const json = (value) => JSON.stringify(value, null, 2);

export const TESTS = json({
  format: 'plenum-clash-tests',
  version: 1,
  sets: [{ name: 'Wände', query: is('class', 'IfcWall') }],
  tests: [
    {
      name: 'Größe // "a", /* b */ ],',
      a: is('class', 'IfcWall'),
      toleranceMm: 2.5,
      ignore: [{ kind: 'small-pipes', diameterMm: 20 }],
    },
  ],
});

const side = (name) => ({ model: 'A.ifc', guid: name, class: 'IfcWall', name });
export const RULES = json({
  format: 'plenum-rules',
  version: 1,
  sets: [{ name: 'Wände', query: { field: 'class', value: 'IfcWall' } }],
  rules: [
    {
      name: 'Rated',
      kind: 'match',
      elements: { field: 'set', value: 'Wände' },
      must: { not: { field: 'name', value: '' } },
    },
    {
      name: 'Clear',
      kind: 'distance',
      severity: 'error',
      from: { any: [{ field: 'trade', value: 'HVAC' }] },
      distanceMm: 300,
    },
  ],
});

export const PREVIOUS = json({
  clashes: [
    { id: '1', a: side('Wänd'), b: side('Tür'), kind: 'overlap', depthMm: 12, point: [1, 2, 3], status: 'approved' },
  ],
});

export const fullBcf = (version) => writeBcf(bcfOf(FULL_TOPIC), version);

/** By the name of the file. */
const READERS = {
  'A.ifc': (name, bytes) => unpackIfc({ name, bytes }),
  'A.bcf': readBcf,
  'A.ids': readIds,
  'Tests.json': readTestFile,
  'Previous.json': readPrevious,
  'Rules.json': readRuleFile,
  'Codes.txt': readCodeEntries,
  'A.plenum': readProjectFile,
  'A.dotx': readTemplate,
  'Navisworks.xml': (name, bytes) => importSetUp([readNavisworks(name, bytes)], []),
  'Matrix.csv': (name, bytes) => readMatrix(name, bytes, { tests: [], sets: [], trades: [] }),
  'Sets.txt': (name, bytes) => readIds(name, Buffer.from(idsOfPropertySets([{ name, bytes }]).ids)),
  'Parameters.txt': readSharedParameters,
  'A.frag': (name, bytes) => openTexts({ name, bytes }),
};

export const read = async (name, content, as = name) => READERS[name](as, Buffer.from(content));
