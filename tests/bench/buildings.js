import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { medianRun, timed } from './process.js';

const SITE = { lat: 36.59, lon: -84.25 };
const RADIUS_M = 5000;
const METRES_PER_DEGREE = 111_195;
const MAX_MB = 1500;

/** Turned boxes of 6 to 12 m a side and 4 to 25 m high, each on its own plot of a square grid over the whole map. */
export function city(count) {
  let seed = 1;
  const random = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  const side = Math.ceil(Math.sqrt(count));
  const eastM = METRES_PER_DEGREE * Math.cos((SITE.lat * Math.PI) / 180);
  const plotM = (plot) => RADIUS_M * ((2 * (plot + 0.4 + 0.2 * random())) / side - 1);
  const features = Array.from({ length: count }, (_, i) => {
    const [x, y] = [plotM(i % side), plotM(Math.floor(i / side))];
    const [width, depth, turn] = [3 + 3 * random(), 3 + 3 * random(), Math.PI * random()];
    const corner = (a, b) => [
      +(SITE.lon + (x + a * width * Math.cos(turn) - b * depth * Math.sin(turn)) / eastM).toFixed(7),
      +(SITE.lat + (y + a * width * Math.sin(turn) + b * depth * Math.cos(turn)) / METRES_PER_DEGREE).toFixed(7),
    ];
    const ring = [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1), corner(-1, -1)];
    const properties = { building: 'yes', height: (4 + 21 * random() ** 2).toFixed(1) };
    return { type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [ring] } };
  });
  return JSON.stringify({ type: 'FeatureCollection', features });
}

export async function rows() {
  const folder = mkdtempSync(join(tmpdir(), 'farfield-bench-'));
  try {
    const [few, many] = [35_000, 350_000].map((count) => {
      const file = join(folder, `${count}.geojson`);
      writeFileSync(file, city(count));
      return medianRun(3, () => {
        const { stdout, peakMb, ms } = timed('node', [
          'tests/bench/buildings-job.js',
          file,
          SITE.lat,
          SITE.lon,
          RADIUS_M,
        ]);
        return { ...JSON.parse(stdout), peakMb, wholeMs: ms };
      });
    });
    const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`;
    const ratio = many.ms / few.ms;
    return [
      {
        job: `Detailed, 5 km at 10 m, 350,000 buildings, ${many.columns} × ${many.rows}`,
        device: 'CPU',
        figure: `${seconds(many.ms)}, ${ratio.toFixed(2)}× that of 35,000 (${(many.cpuMs / few.cpuMs).toFixed(2)}× in CPU time), ${Math.round(many.peakMb)} MB; ${seconds(many.wholeMs)} with reading the file`,
        target: `at most 2×, under ${MAX_MB} MB`,
        met: ratio <= 2 && many.peakMb < MAX_MB,
      },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
