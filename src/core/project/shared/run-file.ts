/** What a run has found, as lines of JSON: each has a field's name, and its value or some of its items. */
import type { Steps } from '../../base/steps';

const ITEMS_PER_LINE = 1000;
const BYTES_PER_LINE = 30_000;

export function* writeRun(run: object): Steps<Blob> {
  const lines: string[] = [];
  for (const [name, value] of Object.entries(run) as [string, unknown][]) {
    if (!Array.isArray(value) && !(value instanceof Uint8Array)) {
      lines.push(JSON.stringify({ name, value }));
      continue;
    }
    const size = Array.isArray(value) ? ITEMS_PER_LINE : BYTES_PER_LINE;
    for (let at = 0; at === 0 || at < value.length; at += size) {
      const piece = value.slice(at, at + size);
      lines.push(
        JSON.stringify(
          Array.isArray(piece) ? { name, items: piece } : { name, bytes: btoa(String.fromCharCode(...piece)) },
        ),
      );
      yield;
    }
  }
  return new Blob([lines.join('\n')]);
}

export function* readRun(text: string): Steps<object> {
  const [fields, binary] = [new Map<string, unknown>(), new Map<string, string>()];
  for (const line of text.split('\n')) {
    const { name, value, items, bytes } = JSON.parse(line) as {
      name: string;
      value?: unknown;
      items?: [];
      bytes?: string;
    };
    if (bytes !== undefined) binary.set(name, (binary.get(name) ?? '') + atob(bytes));
    else if (items && fields.has(name)) (fields.get(name) as unknown[]).push(...items);
    else fields.set(name, items ?? value);
    yield;
  }
  for (const [name, codes] of binary)
    fields.set(
      name,
      new Uint8Array(codes.length).map((_, i) => codes.charCodeAt(i)),
    );
  return Object.fromEntries(fields);
}
