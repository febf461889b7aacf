import type { GeoTIFFImage } from 'geotiff';
import { RADIANS_PER_DEGREE } from '../../core/math';
import { boundsAround } from '../../geo/bounds';
import { type Bounds, type Grid, gridBounds, unwrapLon } from '../../geo/grid';
import { distanceM, METRES_PER_DEGREE } from '../../geo/sphere';
import { type PostLattice, postLattice } from '../raster/source';
import { NotTerrainError } from './errors';
import { type GeoKeys, numberKey, type Projection, readProjection } from './projection';

/** Where an image lies on the earth. */
export interface Georeference {
  bounds: Bounds;
  lattice: PostLattice;
  axisAligned: boolean;
  /** A place in pixels from the image's outer corner. */
  toPixels(lon: number, lat: number): [number, number];
}

/** x = a·column + b·row + c and y = d·column + e·row + f, with columns and rows from the outer corner. */
type Affine = [a: number, b: number, c: number, d: number, e: number, f: number];

const PIXEL_IS_POINT = 2;
const POINTS_ALONG_EDGE = 32;

async function readAffine({ fileDirectory }: GeoTIFFImage, keys: GeoKeys): Promise<Affine> {
  const matrix = await fileDirectory.loadValue('ModelTransformation');
  const tie = await fileDirectory.loadValue('ModelTiepoint');
  const scale = await fileDirectory.loadValue('ModelPixelScale');
  let affine: Affine;
  if (tie && scale) affine = [scale[0], 0, tie[3] - tie[0] * scale[0], 0, -scale[1], tie[4] + tie[1] * scale[1]];
  else if (matrix) affine = [matrix[0], matrix[1], matrix[3], matrix[4], matrix[5], matrix[7]];
  else throw new NotTerrainError('it is a plain TIFF, which does not say where on the earth it lies');
  const [a, b, c, d, e, f] = affine;
  if (!affine.every(Number.isFinite) || a * e === b * d) throw new Error('its pixels have no size');
  // A file of points ties the centre of a pixel, not its corner.
  const shift = numberKey(keys, 'GTRasterType') === PIXEL_IS_POINT ? 0.5 : 0;
  return [a, b, c - shift * (a + b), d, e, f - shift * (d + e)];
}

function invert([a, b, c, d, e, f]: Affine, [x, y]: number[]): [number, number] {
  const determinant = a * e - b * d;
  return [(e * (x - c) - b * (y - f)) / determinant, (a * (y - f) - d * (x - c)) / determinant];
}

function axisAlignedGeoreference(affine: Affine, columns: number, rows: number): Georeference {
  const [a, , c, , e, f] = affine;
  const [west, north] = [Math.min(c, c + a * columns), Math.max(f, f + e * rows)];
  const grid: Grid = { west, north, stepLon: Math.abs(a), stepLat: Math.abs(e), columns, rows };
  const toPixels = (lon: number, lat: number): [number, number] => invert(affine, [lon, lat]);
  return { bounds: gridBounds(grid), lattice: postLattice(grid), axisAligned: true, toPixels };
}

function warpedGeoreference(affine: Affine, columns: number, rows: number, projection: Projection): Georeference {
  const [a, b, c, d, e, f] = affine;
  const place = (column: number, row: number): { lon: number; lat: number } => {
    const [lon, lat] = projection.inverse([a * column + b * row + c, d * column + e * row + f]);
    return { lon, lat };
  };
  const toPixels = (lon: number, lat: number): [number, number] => invert(affine, projection.forward([lon, lat]));
  const centre = place(columns / 2, rows / 2);
  const outline = Array.from({ length: POINTS_ALONG_EDGE + 1 }, (_, i) => i / POINTS_ALONG_EDGE).flatMap((fraction) => [
    place(fraction * columns, 0),
    place(fraction * columns, rows),
    place(0, fraction * rows),
    place(columns, fraction * rows),
  ]);
  const bounds = boundsAround(outline.map(({ lat, lon }) => ({ lat, lon: unwrapLon(lon, centre.lon) })));
  // An outline that runs through nearly every longitude goes round a pole.
  if (bounds.east - bounds.west > 300) {
    Object.assign(bounds, { west: -180, east: 180 }, centre.lat > 0 ? { north: 90 } : { south: -90 });
  }
  const stepLat = distanceM(centre, place(columns / 2, rows / 2 + 1)) / METRES_PER_DEGREE;
  const stepLon = stepLat / Math.max(Math.cos(centre.lat * RADIANS_PER_DEGREE), 0.01);
  return { bounds, lattice: { ...centre, stepLon, stepLat }, axisAligned: false, toPixels };
}

const DEGREES: Projection = { forward: (lonLat) => lonLat, inverse: (lonLat) => lonLat };
/** About a millimetre, and a quarter of the globe. */
const STEP_RANGE_DEG = [1e-8, 90];

export async function readGeoreference(image: GeoTIFFImage, keys: GeoKeys): Promise<Georeference> {
  const affine = await readAffine(image, keys);
  const projection = await readProjection(keys);
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  const georeference =
    projection || affine[1] !== 0 || affine[3] !== 0
      ? warpedGeoreference(affine, columns, rows, projection ?? DEGREES)
      : axisAlignedGeoreference(affine, columns, rows);
  const { bounds, lattice } = georeference;
  const hasSaneSteps = [lattice.stepLat, lattice.stepLon].every((s) => s > STEP_RANGE_DEG[0] && s < STEP_RANGE_DEG[1]);
  const isOnEarth =
    Math.max(bounds.north, -bounds.south) <= 90 + lattice.stepLat && bounds.west >= -361 && bounds.east <= 541;
  if (!hasSaneSteps || !isOnEarth) throw new Error('its coordinates do not lie on the earth');
  return georeference;
}
