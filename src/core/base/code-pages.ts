import { decodeWith } from './text';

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

/** Bytes 128 to 255 in the pages of DOS that `TextDecoder` lacks. Page 850 has the letters of 437. */
const UPPER_HALVES = {
  ibm850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00AD±‗¾¶§÷¸°¨·¹³²■\u00A0',
  ibm852:
    'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u00AD˝˛ˇ˘§÷¸°¨˙űŘř■\u00A0',
  ibm737:
    'ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρσςτυφχψ░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀ωάέήϊίόύϋώΆΈΉΊΌΎΏ±≥≤ΪΫ÷≈°∙·√ⁿ²■\u00A0',
  ibm857:
    'ÇüéâäàåçêëèïîıÄÅÉæÆôöòûùİÖÜø£ØŞşáíóúñÑĞğ¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ºªÊËÈ\uFFFDÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµ\uFFFD×ÚÛÙìÿ¯´\u00AD±\uFFFD¾¶§÷¸°¨·¹³²■\u00A0',
  ibm775:
    'ĆüéāäģåćłēŖŗīŹÄÅÉæÆōöĢ¢ŚśÖÜø£Ø×¤ĀĪóŻżź”¦©®¬½¼Ł«»░▒▓│┤ĄČĘĖ╣║╗╝ĮŠ┐└┴┬├─┼ŲŪ╚╔╩╦╠═╬Žąčęėįšųūž┘┌█▄▌▐▀ÓßŌŃõÕµńĶķĻļņĒŅ’\u00AD±“¾¶§÷„°∙·¹³²■\u00A0',
};

/** The encodings that the entries of a zip archive can be named in. */
export type NamePage = CodePage | keyof typeof UPPER_HALVES | 'ibm866';

const DOS_PAGES: Partial<Record<CodePage, NamePage>> = {
  'windows-1252': 'ibm850',
  'windows-1250': 'ibm852',
  'windows-1251': 'ibm866',
  'windows-1253': 'ibm737',
  'windows-1254': 'ibm857',
  'windows-1257': 'ibm775',
};

/** What a Windows that writes text in this page names an archive's entries in. */
export const namePageOf = (page: CodePage): NamePage => DOS_PAGES[page] ?? page;

export function decodeIn(page: NamePage, bytes: Uint8Array): string {
  if (!(page in UPPER_HALVES)) return decodeWith(new TextDecoder(page), bytes);
  const upper = UPPER_HALVES[page as keyof typeof UPPER_HALVES];
  return Array.from(bytes, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : upper[byte - 0x80])).join('');
}

/** "Cyrillic (Windows-1251)". */
export function describeCodePage(page: NamePage): string {
  const own = CODE_PAGES.find((one) => DOS_PAGES[one] === page) ?? (page as CodePage);
  return `${CODE_PAGE_LABELS[own]} (${page.toUpperCase().replace('WINDOWS', 'Windows')})`;
}
