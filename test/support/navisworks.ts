/** Navisworks' exchange XML, in brief. */

const named = (tag, [internal, shown]) => `<${tag}><name internal="${internal}">${shown}</name></${tag}>`;

export const ITEM = ['LcOaNode', 'Item'];
export const ELEMENT = ['LcRevitData_Element', 'Element'];
export const ITEM_NAME = [ITEM, ['LcOaSceneBaseUserName', 'Name']];
export const CATEGORY = [ELEMENT, ['LcRevitPropertyElementCategory', 'Category']];
export const parameter = (name) => [ELEMENT, ['lcldrevit_parameter_-1', name]];

export const condition = ([category, property], test, value = undefined, { flags = 10, type = 'wstring' } = {}) =>
  `<condition test="${test}" flags="${flags}">${named('category', category)}${property ? named('property', property) : ''}${
    value === undefined ? '' : `<value><data type="${type}">${value}</data></value>`
  }</condition>`;

export const set = (name, ...conditions) =>
  `<selectionset name="${name}"><findspec mode="all" disjoint="0"><conditions>${conditions.join('')}</conditions><locator>/</locator></findspec></selectionset>`;

export const folder = (name, ...sets) => `<viewfolder name="${name}">${sets.join('')}</viewfolder>`;

const exchange = (name, units, inner) => ({
  name,
  content: `<?xml version="1.0"?>\n<exchange units="${units}">${inner}</exchange>`,
});

export const setsFile = (...sets) => exchange('Sets.xml', 'ft', `<selectionsets>${sets.join('')}</selectionsets>`);

export const testsFile = (...tests) =>
  exchange('Tests.xml', 'ft', `<batchtest units="ft"><clashtests>${tests.join('')}</clashtests></batchtest>`);

const side = (tag, path) =>
  `<${tag}><clashselection selfintersect="0"><locator>lcop_selection_set_tree/${path}</locator></clashselection></${tag}>`;

export const clashTest = (name, a, b, { type = 'hard', feet = 0.082021, inner = '' } = {}) =>
  `<clashtest name="${name}" test_type="${type}" tolerance="${feet}">${side('left', a)}${side('right', b)}${inner}</clashtest>`;

export const rule = (creator, ...sets) =>
  `<rule name="Rule ${creator.slice(-9)}" enabled="1" creator="${creator}"><ruleparams>${sets
    .map(
      (path) =>
        `<ruleparam><value><data type="name"><name internal="${path.replaceAll('/', '')}">${path.slice(0, 4)} ... </name></data></value></ruleparam>`,
    )
    .join('')}</ruleparams></rule>`;

/** `point` is in metres. */
export const result = (name, status, ids, { point = undefined, inner = '' } = {}) =>
  `<clashresult name="${name}" status="${status}"><resultstatus>Neu</resultstatus>${
    point
      ? `<clashpoint><pos3f ${point.map((metres, i) => `${'xyz'[i]}="${metres / 0.3048}"`).join(' ')}/></clashpoint>`
      : ''
  }${inner}<clashobjects>${ids
    .map(
      (id) =>
        `<clashobject><objectattribute><name>Element ID</name><value>${id}</value></objectattribute></clashobject>`,
    )
    .join('')}</clashobjects></clashresult>`;

export const comment = (text) =>
  `<comments><comment id="1"><user>Coordinator</user><body>${text}</body><createddate><date year="2026" month="3" day="9"/></createddate></comment></comments>`;

export const report = (...results) => ({
  ...testsFile(
    `<clashtest name="Week 9" test_type="hard" tolerance="0"><clashresults>${results.join('')}</clashresults></clashtest>`,
  ),
  name: 'Report.xml',
});

export const TRADES = setsFile(
  folder('Fabric', set('Walls', condition(CATEGORY, 'equals', 'Walls'))),
  folder(
    'Services',
    set('Ducts', condition(CATEGORY, 'equals', 'Ducts')),
    set('Pipes', condition(CATEGORY, 'equals', 'Pipes')),
  ),
  set(
    'Late',
    condition(
      [
        ['LcTlTask', 'TimeLiner'],
        ['LcTlTaskName', 'Task'],
      ],
      'equals',
      'Late',
    ),
  ),
);

export const PROPERTY_SETS =
  '# Ours\r\nPropertySet:\tPset_WallCommon\tI\tIfcWall, IfcRoof\r\n\tFireRating\tLabel\tFire Rating\r\nWidth\t\t\tLength\r\n\r\nPropertySet:\tFaçade\tT\tIfcElement\r\n\tU\tThermalTransmittance\r\n';

export const SHARED_PARAMETERS =
  '# Revit\n*GROUP\tID\tNAME\nGROUP\t1\tBrand\n*PARAM\tGUID\tNAME\tDATATYPE\tDATACATEGORY\tGROUP\nPARAM\ta-1\tFireRating\tTEXT\t\t1\nPARAM\ta-2\tHöhe\tLENGTH\t\t1\n';
