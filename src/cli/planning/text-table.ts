/** A dash where there is no value, and no minus on a zero. */
export function formatFixed(value: number | undefined, decimals = 1): string {
  return value !== undefined && Number.isFinite(value) ? (Number(value.toFixed(decimals)) + 0).toFixed(decimals) : '-';
}

/** Columns padded with spaces: those that hold a number to the right, the rest to the left. Numbers get one decimal. */
export function formatTable(cells: readonly (readonly (string | number)[])[]): string {
  const rows = cells.map((row) => row.map((cell) => (typeof cell === 'number' ? formatFixed(cell) : cell)));
  const columns = rows[0].map((_, i) => ({
    width: rows.reduce((widest, row) => Math.max(widest, row[i].length), 0),
    isNumeric: i > 0 && rows.some((row) => /^-?[\d.]+$/.test(row[i])),
  }));
  const pad = (cell: string, i: number): string => cell[columns[i].isNumeric ? 'padStart' : 'padEnd'](columns[i].width);
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}
