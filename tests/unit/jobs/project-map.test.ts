import { interpolatePlasma, interpolateViridis } from 'd3-scale-chromatic';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { exportMap } from '../../../src/jobs/export/map-formats';
import { parseColour } from '../../../src/layers/colours';
import { makeProject } from '../../../src/project/project';
import { exportableMap } from '../../support/exports';
import { HILLS, study } from '../../support/studies';
import { terrariumTile, tileServer } from '../../support/tile-server';

const report = async (map) => new TextDecoder().decode((await exportMap('a.html', map))[0].bytes);
const hfProject = (hf, display) => makeProject({ mode: 'hf', hf: { resolutionDeg: 15, ...hf }, display });

test.each([
  ['a terrestrial', 'receivedPower', -75, -55, -68],
  ['an HF', 'foF2', 3, 9, 6],
])('the picture of %s map has the project’s colour range and threshold', async (_, layer, min, max, threshold) => {
  const legends = { [layer]: { min, max, threshold } };
  const isHf = layer === 'foF2';
  const map = await exportableMap(
    isHf ? hfProject({ layer }, { hf: { legends } }) : study([HILLS], { display: { layer, legends } }),
  );
  const { grid, values } = map.raster;
  const { data, width } = decode((await exportMap('a.png', map))[0].bytes);
  const side = width / grid.columns;
  const pixel = (cell) => {
    const at = 4 * side * (Math.floor(cell / grid.columns) * width + (cell % grid.columns));
    return [...data.slice(at, at + 4)];
  };
  const hidden = values.findIndex((value) => value < threshold && value > min);
  expect(hidden).toBeGreaterThan(-1);
  expect(pixel(hidden)[3]).toBe(0);
  const shown = values.findIndex((value) => value > threshold && value < max);
  const share = (values[shown] - min) / (max - min);
  expect(pixel(shown)).toEqual(parseColour((isHf ? interpolatePlasma : interpolateViridis)(share)));
});

test('a report has coasts, and credits them, only where the map is wide enough', async () => {
  expect(await report(await exportableMap(hfProject({ layer: 'foF2' })))).toMatch(/class="outline".*Natural Earth/s);
  const region = hfProject({ layer: 'foF2', radiusKm: 100, resolutionDeg: 0.2 });
  expect(await report(await exportableMap(region))).not.toMatch(/class="outline"|Natural Earth/);
});

test('a report credits the terrain of its relief, even if the model used none', async () => {
  const map = await exportableMap(study([HILLS]));
  expect(map.sources).toEqual([]);
  expect(await report(map)).toMatch(/class="relief".*Example terrain/s);
});

test('terrain is downloaded for the relief alone only by a caller that allows it, and only for a report', async () => {
  const server = await tileServer((tile) => terrariumTile(tile, (lat) => 1000 * (lat - 9)));
  const project = study([{ lat: 10, lon: 10 }], { radiusKm: 1, terrain: { tileUrl: server.url } });
  expect(await report(await exportableMap(project, { fetchTile: fetch }))).not.toContain('class="relief"');
  const map = await exportableMap(project, { fetchTile: fetch, downloadsRelief: true });
  await exportMap('a.tif', map);
  expect(server.asked).toEqual([]);
  expect(await report(map)).toContain('class="relief"');
});

test('a map without a sector on the air, or without terrain, is refused after its notices are given', async () => {
  await expect(exportableMap(study([{ ...HILLS, enabled: false }]))).rejects.toThrow('no sector that is switched on');
  const notices = [];
  const bare = study([{ lat: 10, lon: 10 }], { model: 'deygout' });
  await expect(exportableMap(bare, { onNotice: ({ text }) => notices.push(text) })).rejects.toThrow('no terrain under');
  expect(notices.join()).toMatch(/terrain/i);
});
