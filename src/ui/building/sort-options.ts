import { compareText } from '../../core/base/text';
import { labelOfSort, SORTS } from '../../core/building/sorts/sorts';

export const SORT_OPTIONS = SORTS.map((sort) => [sort, labelOfSort(sort)] as const).sort((p, q) =>
  compareText(p[1], q[1]),
);
