import type { Parameter } from '../../core/exchange/revit/shared-parameters';
import { createSlice } from '../base/slice';

/** The shared parameters that were dropped last, until their dialog is closed. */
export const useParameters = createSlice({
  shown: undefined as { fileName: string; parameters: Parameter[] } | undefined,
});
