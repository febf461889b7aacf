import type { LinkParams, ModelInfo } from './model';

const QUANTITIES = {
  frequencyMHz: ['frequency', 'MHz'],
  txHeightM: ['transmitter height', 'm'],
  rxHeightM: ['receiver height', 'm'],
  distanceKm: ['distance', 'km'],
} as const;

/** One phrase for each way in which a link lies outside a model's range. Without a distance, that is not checked. */
export function rangeProblems(info: ModelInfo, link: LinkParams, distanceM?: number): string[] {
  const values = { ...link, distanceKm: distanceM === undefined ? undefined : distanceM / 1000 };
  return (Object.keys(QUANTITIES) as (keyof typeof QUANTITIES)[]).flatMap((key) => {
    const [label, unit] = QUANTITIES[key];
    const range = info.ranges[key];
    const value = values[key];
    if (!range || value === undefined || (value >= range[0] && value <= range[1])) return [];
    return `${label} ${+value.toPrecision(6)} ${unit} is outside ${info.name}’s ${range[0]} to ${range[1]} ${unit}`;
  });
}
