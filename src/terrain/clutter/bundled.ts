import type { DataLoader } from '../../core/data';
import type { Bounds } from '../../geo/grid';
import type { ClutterFeatures } from './features';

/** Central Helsinki. */
export const BUNDLED_CITY_BOUNDS: Bounds = { west: 24.935, south: 60.164, east: 24.9535, north: 60.1792 };

export async function loadBundledCity(loadData: DataLoader): Promise<ClutterFeatures> {
  const { readFeatures } = await import('./read-features');
  return readFeatures('Bundled buildings (Helsinki)', await loadData('clutter/helsinki.geojson'), {});
}
