import type { TopicChange } from '../../core/exchange/topics/merge';
import { createSlice } from '../base/slice';

/** What reading one BCF file did, until the user has seen it. */
export interface Import {
  fileName: string;
  count: number;
  changes: TopicChange[];
  warnings: string[];
}

export const useImports = createSlice({ imports: [] as Import[] });
