import { COLUMN_LABELS, type Column } from '../../core/query/column';
import { listPropertyNames } from '../../core/query/fields';
import { useFederation } from '../../store/project/project';
import { optionsOf, Select, TextInput } from '../controls/fields';

export function ColumnPicker({
  label,
  column,
  onChange,
}: {
  label: string;
  column: Column;
  onChange: (column: Column) => void;
}) {
  const federation = useFederation();
  return (
    <div className="grow stack tight">
      <Select
        aria-label={label}
        options={optionsOf(COLUMN_LABELS)}
        value={column.field}
        onChange={(field) => onChange({ field })}
      />
      {column.field === 'property' && (
        <TextInput
          aria-label="Property"
          placeholder="Set.Name or Name"
          suggestions={listPropertyNames(federation)}
          value={column.property ?? ''}
          onChange={(property) => onChange({ field: 'property', property })}
        />
      )}
    </div>
  );
}
