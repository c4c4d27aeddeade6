import './query.css';
import { Plus, X } from 'lucide-react';
import { is, isCondition, membersOf, type Query } from '../../core/query/query';
import { Button, IconButton } from '../controls/button';
import { optionsOf, Select } from '../controls/fields';
import { ConditionEditor, type QueryEditorProps } from './condition-editor';

const JOINS = { all: 'All of these', any: 'Any of these', none: 'None of these', 'not all': 'Not all of these' };
type Join = keyof typeof JOINS;

const isRow = (query: Query): boolean => isCondition('not' in query ? query.not : query);

/** Any query can be seen as a group of rows and inner groups. */
function asGroup(query: Query): [Join, Query[]] {
  if (isRow(query)) return ['all', [query]];
  if (!('not' in query)) return ['all' in query ? 'all' : 'any', membersOf(query)];
  if ('not' in query.not) return ['none', [query.not]];
  return ['all' in query.not ? 'not all' : 'none', membersOf(query.not)];
}

function fromGroup(join: Join, members: Query[]): Query {
  if (join === 'all' || members.length === 0) return { all: members };
  return join === 'any' ? { any: members } : { not: join === 'none' ? { any: members } : { all: members } };
}

export function QueryEditor({ query, onChange }: QueryEditorProps) {
  const [join, members] = asGroup(query);
  const change = (changed: Query[]) => onChange(fromGroup(join, changed));
  const blank = is('sort', '');
  return (
    <div className="query stack tight">
      {(members.length > 1 || join !== 'all') && (
        <Select
          className="input query-join"
          aria-label="How the conditions combine"
          options={optionsOf(JOINS)}
          value={join}
          onChange={(next) => onChange(fromGroup(next, members))}
        />
      )}
      {members.map((member, index) => {
        const Editor = isRow(member) ? ConditionEditor : QueryEditor;
        return (
          <div key={index} className="query-member">
            <Editor query={member} onChange={(changed) => change(members.with(index, changed))} />
            <IconButton icon={X} label="Remove this condition" onClick={() => change(members.toSpliced(index, 1))} />
          </div>
        );
      })}
      <div className="row small">
        {members.length === 0 && <span className="muted">Everything.</span>}
        <Button variant="quiet" icon={Plus} onClick={() => change([...members, blank])}>
          Condition
        </Button>
        {members.length > 0 && (
          <Button variant="quiet" icon={Plus} onClick={() => change([...members, { any: [blank] }])}>
            Group
          </Button>
        )}
      </div>
    </div>
  );
}
