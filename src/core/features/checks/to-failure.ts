import { hashText } from '../../base/hash';
import { elementsKeyOf } from '../../findings/track';
import { boxCentre, isEmptyBox } from '../../geometry/box';
import type { Vec3 } from '../../geometry/vector';
import { ancestorsOf } from '../../model/element';
import { refOf } from '../../model/federation/element-ref';
import { boundsOf, elementId, type Federation } from '../../model/federation/federation';
import { extentOf } from '../../model/federation/located';
import { toSeverity, type Failure } from './rule/failure';
import type { Fault, RuleInfo } from './rule/rule';

/** An element with no shape is placed by what holds it, and failing that by its model. */
function middleOf(federation: Federation, { elements = [], models = [] }: Fault): Vec3 {
  const element = elements.at(0);
  const extent = element && extentOf(element);
  if (extent && !isEmptyBox(extent)) return boxCentre(extent);
  const holders = element
    ? ancestorsOf(element.model, element.row).map((row) => elementId(element.member.id, row))
    : [];
  const boxes = [...holders.map((id) => boundsOf(federation, [id])), (element?.member ?? models.at(0))?.bounds];
  const box = boxes.find((one) => one && !isEmptyBox(one));
  return box ? boxCentre(box) : federation.origin;
}

/** The id is the same for the same fault in the same files, in whatever order they are opened. */
export function toFailure(federation: Federation, rule: Pick<RuleInfo, 'id' | 'severity'>, fault: Fault): Failure {
  const { elements = [], models = [], point = middleOf(federation, fault), excess = 0, ...rest } = fault;
  const failure: Failure = {
    id: '',
    ruleId: rule.id,
    ...rest,
    elements: elements.map(refOf),
    models: models.map(({ id, name }) => ({ id, name })),
    point,
    severity: toSeverity(rule.severity, 1000 * excess),
    outcome: 'new',
  };
  const names = models.map(({ name }) => name).sort();
  return { ...failure, id: hashText([rule.id, fault.aspect, ...names, elementsKeyOf(failure)].join('\n')) };
}
