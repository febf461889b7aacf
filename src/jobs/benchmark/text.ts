import type { Device } from '../../compute/compute';

/** The headings, then the rows. */
export type TextTable = readonly (readonly string[])[];

export function describeDevice({ backend, name, software }: Device): string {
  if (backend === 'cpu') return name;
  return software ? `${name}, a software adapter: its times say nothing about a real GPU` : name;
}

/** Markdown whose columns also line up as plain text. */
export function markdownTable([headings, ...rows]: TextTable): string {
  const widths = headings.map((heading, i) => Math.max(heading.length, ...rows.map((row) => row[i].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |\n`;
  return [headings, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('');
}
