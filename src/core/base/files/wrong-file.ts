/** Says what a file is, when it is not what was asked for. */
import { decodeText } from '../text';

export const GET_IT_AGAIN = 'Download or export it again.';
export const EMPTY_FILE = `the file is empty. ${GET_IT_AGAIN}`;

const AUTHORING_FORMATS: [RegExp, string][] = [
  [/\.(rvt|rfa)$/i, 'Revit'],
  [/\.nw[dcf]$/i, 'Navisworks'],
  [/\.(dwg|dxf)$/i, 'AutoCAD'],
  [/\.(pln|pla)$/i, 'Archicad'],
];

/** The cause and what to do, if the file is of a kind that people bring by mistake. `wanted` follows "not". */
export function describeWrongFile(name: string, bytes: Uint8Array, wanted: string): string | undefined {
  if (bytes.length === 0) return EMPTY_FILE;
  const head = decodeText(bytes.subarray(0, 4096));
  const program = AUTHORING_FORMATS.find(([extension]) => extension.test(name))?.[1];
  const chooseAnother = 'Choose the right file, or export it again.';
  if (program) {
    const advice = wanted === 'IFC' ? 'Export the model as IFC and open that.' : chooseAnother;
    return `this is a file for ${program}, not ${wanted}. ${advice}`;
  }
  if (/<(\w+:)?(ifcXML|iso_10303_28)/i.test(head))
    return `this is ifcXML. ${wanted === 'IFC' ? 'Export the model as .ifc (STEP) instead.' : chooseAnother}`;
  if (head.trimStart().startsWith('<') && /<(!doctype html|html)[\s>]/i.test(head))
    return `this is a web page, perhaps a saved login page, not ${wanted}. Sign in, and download the file again.`;
  if (wanted !== 'IFC' && /^\s*ISO-10303-21/i.test(head))
    return `this is an IFC model, not ${wanted}. ${chooseAnother}`;
  if (head.startsWith('%PDF')) return `this is a PDF, not ${wanted}. ${chooseAnother}`;
  if (/^(Rar!|7z¼|\p{Cc}‹)/u.test(head)) return 'this is an archive other than zip. Unpack it, and open what it holds.';
  return undefined;
}
