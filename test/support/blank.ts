const TEXT = String.raw`(?:'(?:[^']|'')*'|\$)`;
/** An element's or a type's GlobalId and owner, then its name, description and object type. */
const NAMED = new RegExp(
  String.raw`(= ?IFC(?!REL|PROPERTY|ELEMENTQUANTITY|BUILDINGSTOREY)\w+\('[\w$]{22}',[#$]\d*,)(${TEXT}),${TEXT},${TEXT}`,
  'g',
);

/** The text of an IFC file with other names for its elements and types. `rename` gets and gives a name as written. */
export const renamed = (text, rename) => text.replace(NAMED, (_, start, name) => `${start}${rename(name)},$,$`);
