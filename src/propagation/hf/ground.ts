import { type Complex, complex } from './complex';

export interface GroundConstants {
  relativePermittivity: number;
  conductivitySPerM: number;
}

export const GROUND_IDS = ['sea', 'wet', 'average', 'dry'] as const;
export type GroundId = (typeof GROUND_IDS)[number];

/** Sea, wet and dry ground are those of the curves in ITU-R P.368; average ground is the antenna modellers' one. */
export const GROUNDS: Readonly<Record<GroundId, GroundConstants & { name: string }>> = {
  sea: { name: 'Sea water', relativePermittivity: 70, conductivitySPerM: 5 },
  wet: { name: 'Wet ground', relativePermittivity: 30, conductivitySPerM: 0.01 },
  average: { name: 'Average ground', relativePermittivity: 13, conductivitySPerM: 0.005 },
  dry: { name: 'Dry ground', relativePermittivity: 7, conductivitySPerM: 0.0003 },
};

const VACUUM_PERMITTIVITY_F_PER_M = 8.854187817e-12;

/** εr − jσ/(ωε0), for fields that go as e^(jωt). */
export function complexPermittivity(ground: GroundConstants, frequencyMHz: number): Complex {
  const radiansPerSecond = 2e6 * Math.PI * frequencyMHz;
  return complex(
    ground.relativePermittivity,
    -ground.conductivitySPerM / (radiansPerSecond * VACUUM_PERMITTIVITY_F_PER_M),
  );
}
