import './query.css';
import { Pencil, Plus, SquareFunction, Trash2 } from 'lucide-react';
import { useCallback, useDeferredValue, useMemo, useState } from 'react';
import { mapInSteps, type Steps } from '../../core/base/steps';
import { counted, formatCount } from '../../core/base/text';
import type { UnitSystem } from '../../core/base/units';
import { labelOf, solidRowsOf } from '../../core/model/element';
import type { Federation } from '../../core/model/federation/federation';
import type { Formula } from '../../core/model/formula/formula';
import { formatProperty } from '../../core/model/properties';
import { computedProperty, faultOf, formulaNamed } from '../../core/query/computed';
import { listPropertyNames } from '../../core/query/fields';
import { useUnits } from '../../store/base/settings';
import { useSteps } from '../../store/base/steps';
import { saveFormulas } from '../../store/clash/tests';
import { useFederation, useProject } from '../../store/project/project';
import { Callout, Empty, Facts, Section, type Fact } from '../controls/blocks';
import { Button, IconButton } from '../controls/button';
import { Dialog, showDialog } from '../controls/dialog';
import { Field, TextArea, TextInput } from '../controls/fields';

const EXAMPLES = 4;

const HELP: Fact[] = [
  ['Attributes', 'Name, Class, Kind, Type, Storey, System, Material, Classification, Tag, Model, Trade'],
  ['Measures', 'Length, Area, Footprint, Volume, Height, Bottom, Top, Insulation'],
  ['Properties', '[FireRating], [Pset_WallCommon.FireRating], or the name of a computed one'],
  ['Numbers', '+ - * / ^, with units: Volume * 2400 kg/m3, round(Length, 50 mm), min, max, abs, sqrt, floor, ceil'],
  ['Text', '+, upper, lower, trim, len, left, right, mid, part, replace, text, number'],
  ['Conditions', 'if(Length > 6 m and not(contains(Name, "flex")), "Long", "Short"), or, =, <>, exists, first'],
];

interface Trial {
  counts: Record<'valued' | 'missing' | 'failed', number>;
  examples: Map<string, string>;
  fault?: string;
}

function* tryOut(
  { members }: Federation,
  formula: Formula,
  formulas: readonly Formula[],
  units: UnitSystem,
): Steps<Trial> {
  const trial: Trial = { counts: { valued: 0, missing: 0, failed: 0 }, examples: new Map() };
  for (const member of faultOf(formula, formulas) ? [] : members.map((one) => ({ ...one, formulas })))
    yield* mapInSteps(solidRowsOf(member.model), (row) => {
      const property = computedProperty(member, formula, row);
      trial.counts[property.fault ? 'failed' : property.value === null ? 'missing' : 'valued']++;
      trial.fault ??= property.fault && `${labelOf(member.model, row)}: ${property.fault}`;
      if (property.value !== null && trial.examples.size < EXAMPLES)
        trial.examples.set(formatProperty(property, units), labelOf(member.model, row));
    });
  return trial;
}

function Outcome({ trial: { counts, examples, fault } }: { trial: Trial }) {
  return (
    <output className="stack tight">
      <strong>
        {counted(counts.valued, 'element')} with a value, {formatCount(counts.missing)} without
      </strong>
      {fault && (
        <Callout tone="warning">
          It fails on {counted(counts.failed, 'element')}. {fault}
        </Callout>
      )}
      {[...examples].map(([value, label]) => (
        <span key={value} className="row small">
          <span className="grow clip muted">{label}</span> <span className="clip">{value}</span>
        </span>
      ))}
    </output>
  );
}

/** Its name is fixed once it is saved, since queries and columns know it by that. */
function FormulaEditor({ initial }: { initial: Formula }) {
  const [federation, units, saved] = [useFederation(), useUnits(), useProject(({ formulas }) => formulas)];
  const [draft, setDraft] = useState(initial);
  const withDraft = useCallback(
    (own: Formula) => (saved.includes(initial) ? saved.map((one) => (one === initial ? own : one)) : [...saved, own]),
    [saved, initial],
  );
  const settled = useDeferredValue(draft);
  const trial = useSteps(
    useCallback(() => tryOut(federation, settled, withDraft(settled), units), [federation, settled, withDraft, units]),
  );
  const [name, names] = [draft.name.trim(), useMemo(() => listPropertyNames(federation), [federation])];
  const nameFault =
    !initial.name && formulaNamed(saved, name)
      ? 'Another has this name.'
      : /[[\]]/.test(name) && 'A name cannot have square brackets.';
  const fault = draft.formula.trim() ? faultOf(draft, withDraft(draft)) : undefined;
  const disabled = !name || !draft.formula.trim() || Boolean(fault ?? nameFault);
  const [sought, setSought] = useState('');
  function seek(text: string): void {
    setSought(names.includes(text) ? '' : text);
    if (names.includes(text)) setDraft({ ...draft, formula: `${draft.formula}[${text}]` });
  }
  return (
    <Dialog
      title={initial.name || 'New computed property'}
      width={560}
      action={{ label: 'Save', disabled, run: () => saveFormulas(withDraft({ ...draft, name })) }}
    >
      {!initial.name && (
        <Field label="Name">
          <TextInput value={draft.name} onChange={(typed) => setDraft({ ...draft, name: typed })} />
        </Field>
      )}
      {nameFault && <Callout tone="error">{nameFault}</Callout>}
      <Field label="Formula">
        <TextArea
          className="input formula"
          rows={3}
          spellCheck={false}
          placeholder="Volume * 2400 kg/m3"
          value={draft.formula}
          onChange={(formula) => setDraft({ ...draft, formula })}
        />
      </Field>
      <TextInput
        aria-label="Add a property to the formula"
        placeholder="Add a property to the formula"
        suggestions={names}
        value={sought}
        onChange={seek}
      />
      {fault ? (
        <Callout tone="error">{fault}</Callout>
      ) : (
        trial && draft.formula.trim() && federation.members.length > 0 && <Outcome trial={trial} />
      )}
      <Section title="What a formula can have" isOpen={false}>
        <Facts facts={HELP} />
      </Section>
    </Dialog>
  );
}

const editFormula = (formula: Formula) => showDialog(<FormulaEditor initial={formula} />);

export default function Formulas() {
  const formulas = useProject((project) => project.formulas);
  return (
    <Dialog
      title="Computed properties"
      width={560}
      buttons={
        <Button icon={Plus} onClick={() => editFormula({ name: '', formula: '' })}>
          New property
        </Button>
      }
    >
      {formulas.length === 0 && (
        <Empty
          icon={SquareFunction}
          title="None yet"
          text="Give a formula a name, and it serves like any property: in queries, schedules, colours, tags, rules and grouping."
        />
      )}
      {formulas.map((formula) => (
        <div key={formula.name} className="row" role="group" aria-label={formula.name}>
          <div className="grow">
            <h3 className="clip">{formula.name}</h3>
            <p className="formula muted small clip">{formula.formula}</p>
            <p className="danger small">{faultOf(formula, formulas)}</p>
          </div>
          <IconButton icon={Pencil} label="Edit" onClick={() => editFormula(formula)} />
          <IconButton
            icon={Trash2}
            label="Delete"
            onClick={() => saveFormulas(formulas.filter((one) => one !== formula))}
          />
        </div>
      ))}
    </Dialog>
  );
}
