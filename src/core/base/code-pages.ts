/** The legacy encodings that a model's text can be read in. */
const CODE_PAGE_LABELS = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'koi8-r': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1257': 'Baltic',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  shift_jis: 'Japanese',
  'euc-jp': 'Japanese',
  'euc-kr': 'Korean',
};

export type CodePage = keyof typeof CODE_PAGE_LABELS;

export const CODE_PAGES = Object.keys(CODE_PAGE_LABELS) as CodePage[];

/** "Cyrillic (Windows-1251)". */
export const describeCodePage = (page: CodePage): string =>
  `${CODE_PAGE_LABELS[page]} (${page.toUpperCase().replace('WINDOWS', 'Windows')})`;
