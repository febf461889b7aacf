import { Cache } from '../../core/cache';
import type { DataLoader } from '../../core/data';
import { wrapSignedDeg } from '../../core/math';
import { cellCentreAt, cellCount, type Grid } from '../../geo/grid';
import type { HfSettings } from '../../project/hf';
import { loadHfCoefficients } from '../../propagation/hf/coefficients';
import { F2Maps, f2Series, MAX_EFFECTIVE_SSN } from '../../propagation/hf/p533/f2-maps';

const maps = new F2Maps();
const lastSeries = new Cache(1);

/** foF2 above each cell as the chosen model takes it: VOACAP may use the URSI maps, scale them, and go past R12 160. */
export async function foF2Map(settings: HfSettings, grid: Grid, loadData: DataLoader): Promise<Float32Array> {
  const { month, hourUtc, sunspots, foF2OverrideMHz, voacap } = settings;
  const isVoacap = settings.model === 'voacap';
  const coefficients = await loadHfCoefficients(loadData, month);
  const map = isVoacap && voacap.coefficients === 'URSI' ? 'foF2Ursi' : 'foF2Ccir';
  const ssn = isVoacap ? sunspots.number : Math.min(sunspots.number, MAX_EFFECTIVE_SSN);
  const scale = isVoacap && foF2OverrideMHz === null ? voacap.fprob[2] : 1;
  const mirrored = !isVoacap && settings.referenceQuirks;
  maps.use(
    lastSeries.memo([month, map, ssn, foF2OverrideMHz], () => f2Series(coefficients, ssn, foF2OverrideMHz, map)),
  );
  return Float32Array.from({ length: cellCount(grid) }, (_, cell) => {
    const { lat, lon } = cellCentreAt(grid, cell);
    maps.moveTo({ lat, lon: wrapSignedDeg(lon) }, mirrored);
    maps.findHour(hourUtc);
    return scale * maps.foF2MHz[hourUtc];
  });
}
