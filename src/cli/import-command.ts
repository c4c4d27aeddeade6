import { Command } from 'commander';
import type { ImportOptions } from '../library/import';
import { codePageOption, workersOption } from './options';
import { tell } from './output';

export const importCommand = new Command('import')
  .description("convert Navisworks' sets and tests, a clash matrix, or Revit's property files")
  .argument(
    '<file...>',
    '.xml, .xlsx, .csv, .json or .txt files; and models, to count what each set or parameter matches',
  )
  .requiredOption(
    '--out <file>',
    'tests as .json, or as a matrix in .xlsx or .csv; property sets as .ids; parameters as .csv',
  )
  .addOption(codePageOption())
  .addOption(workersOption())
  .action(async (paths: string[], options: ImportOptions) => {
    const { importFiles } = await import('../library/import');
    await importFiles(paths, { ...options, onMessage: tell });
  });
