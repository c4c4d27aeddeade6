import { counted, withoutExtension } from '../../core/base/text';
import { idsOfPropertySets } from '../../core/exchange/revit/property-sets';
import { readSharedParameters } from '../../core/exchange/revit/shared-parameters';
import { bytesOf } from '../base/files';
import { reportImport } from '../base/import-report';
import { importIds } from '../checks/rules';
import { useParameters } from './parameters';

export async function importPropertySets(file: File): Promise<void> {
  const { ids, count, omissions } = idsOfPropertySets([{ name: file.name, bytes: await bytesOf(file) }]);
  await importIds(new File([ids], `${withoutExtension(file.name)}.ids`));
  const lines = [`${counted(count, 'property set')} made into an IDS, which is in the Checks tab.`];
  reportImport({ title: file.name, lines, omissions });
}

export async function importSharedParameters(file: File): Promise<void> {
  const parameters = readSharedParameters(file.name, await bytesOf(file));
  useParameters.setState({ shown: { fileName: file.name, parameters } });
}
