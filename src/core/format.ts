const MAX_NAMED = 6;

/** "a, b, c and 4 more". */
export function formatList(names: readonly string[]): string {
  const rest = names.length - MAX_NAMED;
  return names.slice(0, MAX_NAMED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** "1,595". */
export function formatInteger(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 post", "1,595 posts". */
export function formatCount(count: number, noun: string): string {
  return `${formatInteger(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatMetres(lengthM: number): string {
  return `${lengthM < 10 ? Number(lengthM.toPrecision(2)) : Math.round(lengthM)} m`;
}

/** "33 MB", rounded up so that a size over a limit never reads as the limit. */
export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / 1024 ** 2)} MB`;
}

export function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');
