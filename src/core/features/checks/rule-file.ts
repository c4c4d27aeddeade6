/** The JSON file that holds a user's rules and the selection sets that they use. See docs/rules.md. */
import { z } from 'zod';
import { fileError } from '../../base/errors';
import { checkFormat, checkUnique, parseJsonFile, validate } from '../../base/files/json';
import { detectEncoding } from '../../base/text';
import type { Formula } from '../../model/formula/formula';
import type { SelectionSet } from '../../query/query';
import { checkFormulas, checkQueries, formulaSchema, setSchema } from '../../query/query-schema';
import { BUILT_IN_RULES } from './built-in/registry';
import { userRuleSchema } from './schemas';
import { queriesOfRule, type UserRule } from './user-rule';

const FORMAT = 'plenum-rules';
const VERSION = 1;

export interface RuleFile {
  rules: readonly UserRule[];
  sets: readonly SelectionSet[];
  formulas?: readonly Formula[];
}

const fileSchema = z.strictObject({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  sets: z.array(setSchema).default([]),
  formulas: z.array(formulaSchema).optional(),
  rules: z.array(userRuleSchema).min(1, 'the file holds no rules'),
});

/** `warnings` are for the user: no file says which code page it is in. */
export function readRuleFile(fileName: string, bytes: Uint8Array): RuleFile & { warnings: string[] } {
  const json = parseJsonFile(fileName, bytes);
  checkFormat(fileName, json, FORMAT, VERSION, 'a file of rules');
  const { rules, sets, formulas } = validate(fileName, json, fileSchema);
  checkUnique(fileName, {
    'rule name': rules.map(({ name }) => name),
    'rule id': rules.map(({ id }) => id),
    'set name': sets.map(({ name }) => name),
  });
  const taken = rules.find(({ id }) => BUILT_IN_RULES.some((rule) => rule.id === id));
  if (taken) throw fileError(fileName, `the rule id "${taken.id}" is that of a built-in rule.`);
  checkFormulas(fileName, formulas ?? []);
  checkQueries(fileName, rules.flatMap(queriesOfRule), sets);
  const guess =
    'Its text is not Unicode, and was read as Western European (Windows-1252). Save it as UTF-8 to be sure.';
  return { rules, sets, formulas, warnings: detectEncoding(bytes) === 'windows-1252' ? [guess] : [] };
}

export const writeRuleFile = ({ rules, sets, formulas }: RuleFile): string =>
  `${JSON.stringify({ format: FORMAT, version: VERSION, sets, formulas: formulas?.length ? formulas : undefined, rules }, null, 2)}\n`;
