/** Failures as the command's JSON gives them, and as topics word them. */
import { formatSize, toMillimetres } from '../../base/units';
import type { Wording } from '../../findings/finding';
import { elementJson } from '../../model/federation/element-ref';
import { severityOf, type Failure } from './rule/failure';

export const FAILURE_WORDING: Wording<Failure> = {
  topicType: 'Issue',
  nouns: ['failure', 'failures'],
  requestOf: () => 'Correct this in the model, or say why it can stay.',
  sizeOf: ({ size }) => (size === undefined ? '' : formatSize(size, 'metric')),
};

export const failureJson = (failure: Failure) => ({
  id: failure.id,
  rule: failure.ruleId,
  severity: severityOf(failure),
  title: failure.title,
  detail: failure.detail,
  elements: failure.elements.map(elementJson),
  models: failure.models.map(({ name }) => name),
  point: failure.point.map((metres) => +metres.toFixed(4)),
  sizeMm: failure.size === undefined ? undefined : toMillimetres(failure.size),
  items: failure.items,
});
