/** Who made each model, as far as file names and headers tell. */
import { withoutExtension } from '../../base/text';
import type { Model } from '../model';
import { tradesNamedIn } from './trade';

/** Project, originator, volume, level, type and role, as ISO 19650 names a file. */
const STANDARD_NAME = /^\w+-([A-Z][A-Z\d]{1,5})(-[A-Z\d]{1,4}){4}(-|$)/;

/** What exporters write where the user has named nobody. */
const PLACEHOLDER =
  /^\W*$|unknown|undefined|not (set|defined)|redacted|^(none|n\/a|user|admin\w*|author|architect|company|organi[sz]ation)( name)?$|designer|building|autodesk|graphisoft|nemetschek|bentley|tekla|trimble|data design|^dds$|bimserver/i;

const partsOf = ({ source }: Model): string[] =>
  withoutExtension(source.fileName)
    .split(/[-_\s]+/)
    .filter(Boolean);

const stated = (text = ''): string => (PLACEHOLDER.test(text.trim()) ? '' : text.trim());

/** A word in capitals that starts the name, and is followed by more words. What all files start with is the project. */
function inFileName(model: Model, all: readonly Model[]): string {
  const standard = STANDARD_NAME.exec(withoutExtension(model.source.fileName))?.[1];
  if (standard) return standard;
  const parts = partsOf(model);
  const start = parts.findIndex((part, i) => all.some((other) => partsOf(other)[i] !== part));
  const [first = '', ...rest] = parts.slice(Math.max(0, start));
  const isCompany =
    /^\p{Lu}[\p{Lu}&]{2,}$/u.test(first) && !tradesNamedIn(first).length && rest.some((part) => /\p{L}{2}/u.test(part));
  return isCompany && all.length > 1 ? first : '';
}

/** Empty where nothing tells. A model that does not say takes the company of another by the same author. */
export function guessCompanies(models: readonly Model[]): string[] {
  const own = models.map((model) => inFileName(model, models) || stated(model.source.organization));
  return models.map(({ source }, i) => {
    const isByOneHand = (other: Model, j: number) =>
      own[j] && stated(source.author) && other.source.author === source.author;
    return own[i] || (own[models.findIndex(isByOneHand)] ?? '');
  });
}
