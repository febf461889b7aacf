/** A reading with a true minus sign and thousands apart; a dash where there is no value. */
export function formatNumber(value: number, decimals = 0): string {
  if (!Number.isFinite(value)) return '–';
  const [whole, fraction] = Math.abs(value).toFixed(decimals).split('.');
  const grouped = whole.length > 4 ? whole.replace(/\B(?=(\d{3})+$)/g, '\u202f') : whole;
  const sign = Number(value.toFixed(decimals)) < 0 ? '−' : '';
  return `${sign}${grouped}${fraction ? `.${fraction}` : ''}`;
}

/** As `formatNumber`, with a plus sign on gains. */
export function formatSigned(value: number, decimals = 0): string {
  return `${Number(value.toFixed(decimals)) > 0 ? '+' : ''}${formatNumber(value, decimals)}`;
}

/** About three significant digits. */
function formatRough(value: number): string {
  if (value >= 100) return formatNumber(value);
  return formatNumber(value, value >= 10 ? 1 : 2);
}

export function formatDistance(metres: number): string {
  return metres < 1000 ? `${formatNumber(metres)} m` : `${formatRough(metres / 1000)} km`;
}

export function formatArea(squareMetres: number): string {
  return `${formatRough(squareMetres / 1e6)} km²`;
}

export function formatFrequency(mHz: number): string {
  return mHz < 10_000 ? `${Number(mHz.toFixed(5))} MHz` : `${Number((mHz / 1000).toFixed(5))} GHz`;
}

/** A power given in dBm, in the multiple of watts that suits it. */
export function formatPower(dbm: number): string {
  const units = ['nW', 'µW', 'mW', 'W', 'kW', 'MW'];
  // The 0.002 dB makes a power that rounds to 1000 mW read as 1 W.
  const thousands = Math.min(Math.max(Math.floor((dbm + 0.002) / 30) + 2, 0), units.length - 1);
  return `${Number((10 ** (dbm / 10 - 3 * (thousands - 2))).toPrecision(3))} ${units[thousands]}`;
}

export function formatMegabytes(bytes: number): string {
  return `${formatNumber(bytes / 1024 ** 2, 1)} MB`;
}

export function formatDuration(ms: number): string {
  return ms < 1000 ? `${formatNumber(Math.max(ms, 1))} ms` : `${formatNumber(ms / 1000, 1)} s`;
}

/** "1 site", "12 sites". */
export function countLabel(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function sentenceCase(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
