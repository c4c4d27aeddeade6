import type { Vec3 } from '../../core/geometry/vector';
import { SizeField } from '../controls/number-field';

interface TripleFieldProps {
  labels: [string, string, string];
  /** Millimetres. */
  value: Vec3;
  least?: number;
  onChange: (value: Vec3) => void;
}

export const TripleField = ({ labels, value, least = -Infinity, onChange }: TripleFieldProps) => (
  <div className="columns">
    {labels.map((label, axis) => (
      <SizeField
        key={label}
        {...{ label, least, value: value[axis] }}
        onChange={(size) => onChange(value.with(axis, size) as [number, number, number])}
      />
    ))}
  </div>
);
