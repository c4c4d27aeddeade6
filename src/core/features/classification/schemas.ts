import { z } from 'zod';
import type { CodeTable } from './code-table';

export const codeTableSchema: z.ZodType<CodeTable> = z.object({
  fileName: z.string(),
  system: z.string(),
  entries: z.array(z.object({ code: z.string(), description: z.string(), rank: z.int().min(1).max(99) })),
});
