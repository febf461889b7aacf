import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { farfield } from '../support/cli';
import { addRow, referencePath } from '../support/reference';

const SOMERSET = [51.059692, -2.746155];
const ROUTES = [
  {
    name: 'somerset-415mhz',
    flags: `--at ${SOMERSET} --height 5 --rx-height 1 --frequency 415 --power 3W --set sites[0].sectors[0].gainDbi=2.15 --set radio.gainDbi=1`,
    read: ([lat, lon, level]) => [[lat, lon], SOMERSET, level],
  },
  {
    name: 'brno-lora-868mhz',
    flags: '--at 49.200309,16.608696 --add-sites --frequency 868 --power 14dBm --radius 100',
    read: ([lat, lon, gatewayLat, gatewayLon, , level]) => [[lat, lon], [gatewayLat, gatewayLon], level],
  },
];

/** By the chord between the two places, so that nothing is shared with the product's haversine. */
function distanceKm(...places) {
  const [a, b] = places
    .map((place) => place.map((degrees) => (degrees * Math.PI) / 180))
    .map(([lat, lon]) => [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)]);
  return 2 * 6371 * Math.asin(Math.hypot(...a.map((value, i) => value - b[i])) / 2);
}

/** The textbook straight line through level against log distance. */
function regression(points) {
  const mean = (read) => points.reduce((sum, point) => sum + read(point), 0) / points.length;
  const [meanX, meanY] = [mean(([x]) => x), mean(([, y]) => y)];
  const slope = mean(([x, y]) => (x - meanX) * (y - meanY)) / mean(([x]) => (x - meanX) ** 2);
  return { slope, rms: Math.sqrt(mean(([x, y]) => (y - meanY - slope * (x - meanX)) ** 2)) };
}

const CASES = ROUTES.flatMap((route) => ['free-space', 'hata'].map((model) => ({ ...route, model })));

test.for(CASES)(
  'calibrating $model on $name lowers the held-out error',
  async ({ name, flags, read, model }, context) => {
    const path = referencePath(`public/measurements/${name}.csv`);
    const args = ['calibrate', '--measurements', path, ...flags.split(' '), '--model', model];
    const { stdout, stderr, code } = await farfield([...args, '--tile-url', 'none', '--backend', 'cpu', '--json']);
    expect(code, stderr).toBe(0);
    const { before, fitted, heldOut, calibration } = JSON.parse(stdout);
    const rows = readFileSync(path, 'utf8').trim().split('\n').slice(1);
    const line = regression(
      rows
        .map((row) => read(row.split(',').map(Number)))
        .map(([from, to, level]) => [Math.log10(distanceKm(from, to)), level]),
    );
    expect(fitted.count).toBe(rows.length);
    expect(heldOut.rmsDb).toBeLessThan(before.rmsDb);
    // Free space is a straight line in log distance, so its correction has to give the regression line.
    if (model === 'free-space') {
      expect(fitted.rmsDb).toBeCloseTo(line.rms, 1);
      expect(20 + calibration.slopeDbPerDecade).toBeCloseTo(-line.slope, 0);
    }
    addRow(context, {
      model: `${model}, calibrated`,
      backend: 'cpu',
      quantity: `${name}, held-out RMS`,
      cases: fitted.count,
      median: '',
      worst: '',
      target: `below ${before.rmsDb.toFixed(1)} dB`,
      result: `${heldOut.rmsDb.toFixed(1)} dB`,
    });
  },
);
