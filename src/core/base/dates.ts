/** Stands in where a file gives no date and BCF needs one. */
export const UNKNOWN_DATE = '1970-01-01T00:00:00Z';

const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?)?\s*(?:Z|([+-])(\d\d):?(\d\d)?)?$/i;

/** Keeps the written offset, so that the calendar day stays. No zone is UTC. Empty if it is no date. */
export function readDate(text: string): string {
  const [, day, time = '00:00', seconds = ':00', sign, hours, minutes = '00'] = DATE.exec(text) ?? [];
  const date = `${day}T${time}${seconds}${sign ? `${sign}${hours}:${minutes}` : 'Z'}`;
  const isReal =
    day &&
    !Number.isNaN(Date.parse(date)) &&
    new Date(day).toISOString().startsWith(day) &&
    60 * Number(hours ?? 0) + Number(minutes) <= 14 * 60;
  return isReal && !day.startsWith('0000') ? date : '';
}

export const isKnownDate = (iso: string): boolean => iso !== '' && iso !== UNKNOWN_DATE;

/** "9 Mar 2026". A bare day is the same everywhere; a moment falls on a day of the reader's own time zone. */
export function formatDay(iso: string): string {
  if (!isKnownDate(iso)) return '';
  if (Number.isNaN(Date.parse(iso))) return iso;
  return new Date(iso).toLocaleDateString('en-GB', {
    dateStyle: 'medium',
    timeZone: iso.includes('T') ? undefined : 'UTC',
  });
}

/** "2026-03-09". A bare day stays; a moment falls on a day of the reader's own time zone. */
export function dayOf(iso: string): string {
  if (!iso.includes('T')) return iso;
  const moment = new Date(iso);
  return new Date(moment.getTime() - 60_000 * moment.getTimezoneOffset()).toISOString().slice(0, 10);
}

export const today = (): string => dayOf(new Date().toISOString());
