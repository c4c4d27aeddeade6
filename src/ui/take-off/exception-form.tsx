import { exceptionFor, withException, type Exception } from '../../core/features/take-off/placed/place-rule';
import { refOf } from '../../core/model/federation/element-ref';
import { locate, type ElementId } from '../../core/model/federation/federation';
import { useFederation, useProject } from '../../store/project/project';
import { changeTakeOff } from '../../store/take-off/take-off';
import { Checkbox } from '../controls/fields';
import { TripleField } from './triple-field';

/** Moves the box that a rule has placed at one element, or leaves it out. */
export function ExceptionForm({ ruleId, element }: { ruleId: string; element: ElementId }) {
  const federation = useFederation();
  const rules = useProject(({ takeOff }) => takeOff.placed);
  const rule = rules.find(({ id }) => id === ruleId);
  if (!rule) return null;
  const exception = exceptionFor(rule, refOf(locate(federation, element)));
  const change = (label: string, changes: Partial<Exception>) =>
    changeTakeOff(label, {
      placed: rules.map((one) => (one === rule ? withException(rule, { ...exception, ...changes }) : one)),
    });
  return (
    <fieldset className="take-off-exception stack tight" aria-label="This one">
      <TripleField
        labels={['Move along', 'Move out', 'Move up']}
        value={exception.movedMm}
        onChange={(movedMm) => change('Move a placed element', { movedMm })}
      />
      <Checkbox
        value={exception.isLeftOut}
        onChange={(isLeftOut) => change('Leave out a placed element', { isLeftOut })}
      >
        Leave this one out
      </Checkbox>
    </fieldset>
  );
}
