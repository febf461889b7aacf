import { writeArrayBuffer } from 'geotiff';

/** A GeoTIFF of one band, from its north-west corner, with `valueAt(x, y)` at the centre of each pixel. */
export function geoTiff({ west, north, step, side = 40, type = Float32Array, epsg = 4326, ...tags }, valueAt) {
  const values = type.from({ length: side * side }, (_, i) =>
    valueAt(west + ((i % side) + 0.5) * step, north - (Math.floor(i / side) + 0.5) * step),
  );
  const system =
    epsg === 4326
      ? { GTModelTypeGeoKey: 2, GeographicTypeGeoKey: epsg }
      : { GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: epsg };
  const placing = { ModelPixelScale: [step, step, 0], ModelTiepoint: [0, 0, 0, west, north, 0] };
  return new Uint8Array(writeArrayBuffer(values, { width: side, height: side, ...placing, ...system, ...tags }));
}
