import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromFile } from 'geotiff';
import { expect, test } from 'vitest';
import { farfield, scratchFolder } from '../support/cli';
import { BACKENDS } from '../support/compute';
import { expectConformance, referencePath } from '../support/reference';

/** The value of the cell that holds each place. */
async function readPlaces(file, places) {
  const tiff = await fromFile(file);
  const image = await tiff.getImage();
  const [values] = await image.readRasters();
  await tiff.close();
  const [[west, north], [stepLon, stepLat]] = [image.getOrigin(), image.getResolution()];
  const cellOf = ({ lat, lon }) =>
    Math.floor((lat - north) / stepLat) * image.getWidth() + Math.floor((lon - west) / stepLon);
  return places.map((place) => values[cellOf(place)]);
}

test.for(BACKENDS)('the ITM map agrees with 3000 single paths of NTIA’s on the %s', async (backend, context) => {
  const { scenario, points } = JSON.parse(readFileSync(referencePath('reference/terrestrial/area-itm.json'), 'utf8'));
  const out = join(scratchFolder(), 'loss.tif');
  const flags = {
    model: 'itm',
    layer: 'pathLoss',
    at: `${scenario.txLat},${scenario.txLon}`,
    height: scenario.txHeightM,
    'rx-height': scenario.rxHeightM,
    frequency: scenario.frequencyMHz,
    radius: scenario.radiusKm,
    resolution: 90,
    terrain: referencePath(`public/terrain/${scenario.terrainTile}`),
    backend,
    out,
  };
  const { code, stderr } = await farfield([
    'coverage',
    ...Object.entries(flags).flatMap(([name, value]) => [`--${name}`, value]),
  ]);
  expect(code, stderr).toBe(0);
  const differences = (await readPlaces(out, points)).map((lossDb, i) => lossDb - points[i].pathLossDb);
  for (const [tolerance, share] of [
    [0.5, 0.5],
    [3, 0.85],
    [5, 0.9],
  ]) {
    expectConformance(context, { model: 'itm', backend, quantity: 'map at 90 m', differences, tolerance, share });
  }
});
