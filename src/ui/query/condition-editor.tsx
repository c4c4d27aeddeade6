import { CaseSensitive, Languages } from 'lucide-react';
import { useMemo } from 'react';
import { PHASE_LABELS, SORT_GROUPS } from '../../core/building/sorts/sorts';
import { listPropertyNames, listValues } from '../../core/query/fields';
import { FIELD_LABELS, GUESSED, type Condition, type Field, type Operator, type Query } from '../../core/query/query';
import { useFederation, useProject } from '../../store/project/project';
import { SORT_OPTIONS } from '../building/sort-options';
import { Callout } from '../controls/blocks';
import { IconButton } from '../controls/button';
import { optionsOf, Select, TextInput, type Options } from '../controls/fields';

const WORDS: Record<Operator, [plain: string, negated: string]> = {
  is: ['is', 'is not'],
  contains: ['contains', 'lacks'],
  matches: ['is like', 'is not like'],
  less: ['is under', 'is not under'],
  greater: ['is over', 'is not over'],
  exists: ['is given', 'is missing'],
};

/** The fields that have a fixed list of values. */
const CHOICES: Partial<Record<Field, Options<string>>> = {
  sort: [
    ...Object.keys(SORT_GROUPS).map((group) => [group, `All ${group}`] as const),
    ...SORT_OPTIONS,
    [GUESSED, 'Any that is only guessed'],
  ],
  phase: optionsOf(PHASE_LABELS),
};

const operatorsFor = (field: Field): Operator[] =>
  field === 'set' || field in CHOICES
    ? ['is']
    : field === 'property'
      ? ['is', 'contains', 'matches', 'less', 'greater', 'exists']
      : ['is', 'contains', 'matches', 'exists'];

/** For a condition, or the negation of one. */
export function ConditionEditor({ query, onChange }: QueryEditorProps) {
  const federation = useFederation();
  const sets = useProject((project) => project.sets);
  const isNegated = 'not' in query;
  const condition = (isNegated ? query.not : query) as Condition;
  const { field, property, op, value } = condition;
  const values = useMemo(
    () => (CHOICES[field] ? [] : listValues(federation, { field, property })),
    [federation, field, property],
  );
  const change = (changed: Condition, negated = isNegated) => onChange(negated ? { not: changed } : changed);
  const choices = [...new Set([...operatorsFor(field), op])].flatMap((one) =>
    WORDS[one].map((word, negated) => ({ one, word, negated })),
  );

  const listed = op === 'is' ? CHOICES[field] : undefined;
  const hasCase = !['set', 'class', 'guid'].includes(field) && op !== 'less' && op !== 'greater';
  // Only an import brings these.
  const leniencies = [condition.ignoreAccents && 'accents', condition.ignoreWidths && 'character widths'].filter(
    Boolean,
  );

  function chooseOperator(chosen: string): void {
    for (const { one, word, negated } of choices) if (word === chosen) change({ ...condition, op: one }, negated === 1);
  }

  if (field === 'unsupported')
    return <Callout tone="warning">{value} Remove this, or put another condition in its place.</Callout>;
  return (
    <div className="condition">
      <Select
        aria-label="Field"
        options={optionsOf(FIELD_LABELS).filter(([one]) => one !== 'unsupported')}
        value={field}
        onChange={(next) =>
          change({
            field: next,
            op: next === 'text' ? 'contains' : 'is',
            value: '',
            ...(next === 'property' && { property: '' }),
          })
        }
      />
      {field === 'property' && (
        <TextInput
          className="input condition-property"
          aria-label="Property"
          placeholder="Set.Name or Name"
          suggestions={listPropertyNames(federation)}
          value={property ?? ''}
          onChange={(next) => change({ ...condition, property: next })}
        />
      )}
      <Select
        aria-label="Test"
        options={choices.map(({ word }) => word)}
        value={WORDS[op][Number(isNegated)]}
        onChange={chooseOperator}
      />
      {listed && (
        <Select
          className="input condition-value"
          aria-label="Value"
          options={[
            ...(listed.some((one) => one[0] === value) ? [] : [[value, value || 'Choose…'] as const]),
            ...listed,
          ]}
          value={value}
          onChange={(next) => change({ ...condition, value: next })}
        />
      )}
      {op !== 'exists' && !listed && (
        <div className="row condition-value">
          <TextInput
            className="input grow"
            aria-label="Value"
            placeholder={
              op === 'less' || op === 'greater' ? 'mm, m² or m³' : op === 'matches' ? 'With * and ?' : 'Value'
            }
            suggestions={field === 'set' ? sets.map(({ name }) => name) : values}
            value={value}
            onChange={(next) => change({ ...condition, value: next })}
          />
          {hasCase && (
            <IconButton
              icon={CaseSensitive}
              label="Match the letter case"
              isOn={condition.matchCase ?? false}
              onClick={() => change({ ...condition, matchCase: !condition.matchCase || undefined })}
            />
          )}
          {hasCase && leniencies.length > 0 && (
            <IconButton
              icon={Languages}
              label={`Ignores ${leniencies.join(' and ')}. Press to match them`}
              isOn
              onClick={() => change({ ...condition, ignoreAccents: undefined, ignoreWidths: undefined })}
            />
          )}
        </div>
      )}
    </div>
  );
}

export interface QueryEditorProps {
  query: Query;
  onChange: (query: Query) => void;
}
