const row = (gainAt) => Array.from({ length: 91 }, (_, elevation) => gainAt(elevation).toFixed(3).padStart(7));

function block(lead, gainAt) {
  const gains = row(gainAt);
  return Array.from({ length: 10 }, (_, i) => (i ? '' : lead).padEnd(9) + gains.slice(10 * i, 10 * i + 10).join(''));
}

/** The text of a VOACAP antenna file whose table holds `gainAt(elevation, azimuth or megahertz)`. */
export function voacapAntennaText(type, gainAt, maxGainDbi = 0) {
  const blocks = (count, first, lead) =>
    Array.from({ length: count }, (_, i) => block(lead(first + i), (elevation) => gainAt(elevation, first + i))).flat();
  const body = {
    11: () => block('', gainAt),
    13: () => blocks(360, 0, (azimuth) => String(azimuth).padStart(5)),
    14: () => blocks(30, 1, (megahertz) => `${String(megahertz).padStart(2)}-10.50`),
  };
  const header = [
    'Test beam     :a note',
    ' 3     3 parameters',
    ` ${maxGainDbi.toFixed(2)}  [ 1] Max Gain dBi..:`,
    `  ${type}    [ 2] Antenna Type..:`,
    ' -4.8   [ 3] Efficiency (for IONCAP)',
  ];
  return `${[...header, ...(body[type]?.() ?? [])].join('\n')}\n`;
}
