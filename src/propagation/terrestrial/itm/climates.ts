/** c1 and c2 in dB, then x1, x2 and x3 in km, of a curve over effective distance. TN 101 eqs. III.69 and III.70. */
export type ClimateCurve = readonly [number, number, number, number, number];

/** Base, height and sharpness of the frequency factor g(f) that scales a spread. */
export type FrequencyFactor = readonly [number, number, number];

export interface ItmClimate {
  /** The all-year median's gain over the reference attenuation. */
  median: ClimateCurve;
  /** Spread in time on the weak side of the median, and on the strong side. */
  fading: ClimateCurve;
  enhancement: ClimateCurve;
  fadingFactor?: FrequencyFactor;
  enhancementFactor?: FrequencyFactor;
  /** Beyond this normal deviate ducting sets in, and the spread is multiplied by `ductingSpread`. Algorithm, Table 5.1. */
  ductingDeviate: number;
  ductingSpread: number;
}

/** ITM's radio climates 1 to 7. */
export const CLIMATES: readonly ItmClimate[] = [
  {
    // Equatorial
    median: [-9.67, 12.7, 144.9, 190.3, 133.8],
    fading: [2.13, 159.5, 762.2, 123.6, 94.5],
    enhancement: [2.11, 102.3, 636.9, 134.8, 95.6],
    ductingDeviate: 1.282,
    ductingSpread: 1.224,
  },
  {
    // Continental subtropical
    median: [-0.62, 9.19, 228.9, 205.2, 143.6],
    fading: [2.66, 7.67, 100.4, 172.5, 136.4],
    enhancement: [6.87, 15.53, 138.7, 143.7, 98.6],
    enhancementFactor: [0.93, 0.31, 2],
    ductingDeviate: 2.161,
    ductingSpread: 0.801,
  },
  {
    // Maritime subtropical
    median: [1.26, 15.5, 262.6, 185.2, 99.8],
    fading: [6.11, 6.65, 138.2, 242.2, 178.6],
    enhancement: [10.08, 9.6, 165.3, 225.7, 129.7],
    ductingDeviate: 1.282,
    ductingSpread: 1.38,
  },
  {
    // Desert
    median: [-9.21, 9.05, 84.1, 101.1, 98.6],
    fading: [1.98, 13.11, 139.1, 132.7, 193.5],
    enhancement: [3.68, 159.3, 464.4, 93.1, 94.2],
    enhancementFactor: [0.93, 0.19, 1.79],
    ductingDeviate: 20,
    ductingSpread: 1,
  },
  {
    // Continental temperate
    median: [-0.62, 9.19, 228.9, 205.2, 143.6],
    fading: [2.68, 7.16, 93.7, 186.8, 133.5],
    enhancement: [4.75, 8.12, 93.2, 135.9, 113.4],
    fadingFactor: [0.92, 0.25, 1.77],
    enhancementFactor: [0.93, 0.31, 2],
    ductingDeviate: 1.282,
    ductingSpread: 1.224,
  },
  {
    // Maritime temperate, over land
    median: [-0.39, 2.86, 141.7, 315.9, 167.4],
    fading: [6.86, 10.38, 187.8, 169.6, 108.9],
    enhancement: [8.58, 13.97, 216, 152, 122.7],
    ductingDeviate: 1.282,
    ductingSpread: 1.518,
  },
  {
    // Maritime temperate, over sea
    median: [3.15, 857.9, 2222, 164.8, 116.3],
    fading: [8.51, 169.8, 609.8, 119.9, 106.6],
    enhancement: [8.43, 8.19, 136.2, 188.5, 122.9],
    ductingDeviate: 1.282,
    ductingSpread: 1.518,
  },
];
