import { evenProfile, ZONE } from '../../src/propagation/terrestrial/profile';

/** Numbers in [0, 1) that depend on the seed alone. */
export function randomNumbers(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Rolling hills. `mixed` floods their valleys and puts clutter on some of the land. */
export function hills(seed, count, spacingM, { reliefM = 30, mixed = false } = {}) {
  const random = randomNumbers(seed * 7919);
  const profile = evenProfile(count, spacingM);
  let heightM = 2 * reliefM;
  let slopeM = 0;
  for (let i = 0; i < count; i++) {
    slopeM = 0.8 * slopeM + reliefM * (random() - 0.5) - 0.02 * (heightM - reliefM);
    heightM += slopeM;
    const isSea = mixed && heightM < 0;
    profile.groundM[i] = isSea ? 0 : heightM;
    profile.zone[i] = isSea ? ZONE.sea : ZONE.inland;
    profile.clutterM[i] = mixed && !isSea && random() < 0.3 ? 15 : 0;
  }
  profile.latDeg = 50;
  return profile;
}

/** The posts up to `last`, as a profile of their own. */
export function truncated(profile, last) {
  const copy = { ...profile, count: last + 1 };
  for (const name of ['distanceM', 'groundM', 'clutterM', 'zone', 'cover'])
    copy[name] = profile[name].slice(0, last + 1);
  return copy;
}

/** A curve table for P.1546 whose fields are `fieldDb(path, frequencyMHz, timePct, distanceKm, heightM)`. */
export function curveTable(fieldDb) {
  const heightsM = [10, 20, 37.5, 75, 150, 300, 600, 1200];
  const stepKm = (km) => (km < 20 ? 1 : km < 100 ? 5 : km < 200 ? 10 : 25);
  const figures = [50, 10, 1].flatMap((timePct) =>
    (timePct === 50 ? ['land', 'sea'] : ['land', 'cold-sea', 'warm-sea']).map((path) => [path, timePct]),
  );
  const lines = [`path,frequencyMHz,timePct,distanceKm,${heightsM.map((heightM) => `h${heightM}`)}`];
  for (const frequencyMHz of [100, 600, 2000]) {
    for (const [path, timePct] of figures) {
      for (let km = 1; km <= 1000; km += stepKm(km)) {
        const keys = [path, frequencyMHz, timePct, km];
        lines.push([...keys, ...heightsM.map((heightM) => fieldDb(...keys, heightM).toFixed(4))].join());
      }
    }
  }
  return lines.join('\n');
}

/** Curves that are straight on logarithmic axes, with the cold sea 10 dB and the warm one 15 dB above the land. */
export const plainFieldDb = (path, _frequencyMHz, _timePct, distanceKm, heightM) =>
  70 - 30 * Math.log10(distanceKm) + 10 * Math.log10(heightM / 10) + ({ land: 0, 'warm-sea': 15 }[path] ?? 10);
