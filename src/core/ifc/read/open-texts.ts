import { unpackOrExplain, type IfcInput, type StepText } from '../step/unpack';

/** The STEP text of each model in a file. That Open's library is loaded only for a file of its own. */
export async function openTexts(file: IfcInput): Promise<StepText[]> {
  if (!/\.frag$/i.test(file.name)) return unpackOrExplain(file);
  return [await (await import('../frag/frag-to-step')).fragToStep(file)];
}
