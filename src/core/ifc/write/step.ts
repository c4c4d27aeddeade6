/** ISO 10303-21 text: encoders for attribute values, and the numbered entities of one file. */

export type Ref = `#${number}`;

/** An attribute that is already encoded. Undefined is written as unset. */
export type Attribute = string | undefined;

export const UNSET = '$';
export const DERIVED = '*';

const hex = (character: string, digits: number) =>
  (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(digits, '0');

function escapeRun(run: string): string {
  const characters = [...run];
  const [directive, digits] = characters.length < run.length ? ['X4', 8] : ['X2', 4];
  return `\\${directive}\\${characters.map((character) => hex(character, digits)).join('')}\\X0\\`;
}

/** A quoted string of printable ASCII. */
export function text(value: string | undefined): string {
  if (value === undefined) return UNSET;
  return `'${value.replace(/['\\]/g, '$&$&').replace(/[^ -~]+/g, escapeRun)}'`;
}

/** Characters, of an IfcLabel or an IfcIdentifier. */
const LONGEST_LABEL = 255;

export const fitsLabel = (value: string): boolean => value.length <= LONGEST_LABEL;

/** Never between the halves of a character. */
export const toLabel = (value: string): string =>
  fitsLabel(value) ? value : `${value.slice(0, LONGEST_LABEL - 1).replace(/[\ud800-\udbff]$/, '')}…`;

export const label = (value: string | undefined): string => text(value && toLabel(value));

/** A real always has a decimal point. Twelve decimals and 15 digits drop the noise of binary fractions. */
export function real(value: number): string {
  if (!Number.isFinite(value)) throw new RangeError(`STEP cannot hold the number ${value}`);
  if (Number.isSafeInteger(value)) return `${value}.`;
  const [mantissa, exponent] = String(Number(Number(value.toFixed(12)).toPrecision(15))).split('e');
  return `${mantissa}${mantissa.includes('.') ? '' : '.'}${exponent ? `E${exponent}` : ''}`;
}

export const enumeration = (value: string | undefined): string => (value ? `.${value}.` : UNSET);

export const list = (items: readonly (string | number)[]): string => `(${items.join(',')})`;

export const unset = (count: number): string[] => Array<string>(count).fill(UNSET);

const encode = (entity: string, attributes: Attribute[]) =>
  `${entity.toUpperCase()}${list(attributes.map((attribute) => attribute ?? UNSET))}`;

export class StepFile {
  private readonly lines: string[] = [];
  private readonly sharedRefs = new Map<string, Ref>();

  add(entity: string, ...attributes: Attribute[]): Ref {
    return this.append(encode(entity, attributes));
  }

  /** Like `add`, for entities without identity: equal ones are written once. */
  share(entity: string, ...attributes: Attribute[]): Ref {
    const encoded = encode(entity, attributes);
    return this.once(encoded, () => this.append(encoded));
  }

  /** Calls `write` the first time a key is seen, and returns the same entity from then on. */
  once(key: string, write: () => Ref): Ref {
    let ref = this.sharedRefs.get(key);
    if (!ref) this.sharedRefs.set(key, (ref = write()));
    return ref;
  }

  toText(header: Record<'fileName' | 'schema' | 'view' | 'timeStamp' | 'application', string>): string {
    const [fileName, timeStamp, application] = [header.fileName, header.timeStamp, header.application].map(label);
    return [
      'ISO-10303-21;',
      'HEADER;',
      `FILE_DESCRIPTION(('ViewDefinition [${header.view}]'),'2;1');`,
      `FILE_NAME(${fileName},${timeStamp},(''),(''),${application},${application},'');`,
      `FILE_SCHEMA((${text(header.schema)}));`,
      'ENDSEC;',
      'DATA;',
      this.lines.join('\n'),
      'ENDSEC;',
      'END-ISO-10303-21;',
      '',
    ].join('\n');
  }

  private append(encoded: string): Ref {
    const ref: Ref = `#${this.lines.length + 1}`;
    this.lines.push(`${ref}=${encoded};`);
    return ref;
  }
}
