import { execFileSync } from 'node:child_process';

/** Runs a program of GDAL, which must succeed, and gives what it printed. */
export function gdal(program, ...args) {
  return execFileSync(program, args.map(String), { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' });
}

export const rasterInfo = (path) => JSON.parse(gdal('gdalinfo', '-json', path));

/** The value of each band at a place. */
export function valuesAt(path, { lat, lon }) {
  const printed = gdal('gdallocationinfo', '-valonly', '-wgs84', path, lon, lat).trim();
  return printed ? printed.split('\n').map(Number) : [];
}

/** The cells that have a value, each with the place of its centre. */
export function readCells(path) {
  return gdal('gdal_translate', '-q', '-of', 'XYZ', path, '/vsistdout/')
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number))
    .map(([lon, lat, value]) => ({ lat, lon, value }))
    .filter(({ value }) => value !== -9999);
}

/** What GDAL's own validator says, by the system's Python, where Debian installs it. */
export function validateCog(path) {
  return gdal(
    '/usr/bin/python3',
    '-m',
    'osgeo_utils.samples.validate_cloud_optimized_geotiff',
    '--full-check=yes',
    path,
  );
}
