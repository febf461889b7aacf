import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { CLI, medianRun, timed } from './process.js';

const MB = 1024 ** 2;
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
const project = (fields) => `{"format":"farfield","version":1,${fields}}`;
const siteList = (sites) =>
  `name,lat,lon,azimuth\n${lines(3 * sites, (i) => `s${Math.floor(i / 3)},${Math.floor(i / 3) / 1000},2,${120 * (i % 3)}`)}`;

const OVERSIZED_FILES = [
  ['a list of 33 MB', 'a.csv', () => '1,2\n'.repeat((33 * MB) / 4)],
  ['8 million rows', 'a.csv', () => `lat,lon\n${'1,2\n'.repeat(8e6)}`],
  ['10,001 sites of three sectors', 'a.csv', () => siteList(10_001)],
  ['a KMZ that unzips to 70 MB', 'a.kmz', () => zipSync({ 'doc.kml': strToU8('<kml>'.padEnd(70 * MB)) }, { level: 1 })],
  ['a million GPX points', 'a.gpx', () => `<gpx>${'<wpt lat="1" lon="2"/>'.repeat(1e6)}</gpx>`],
  ['a project nested 30 million deep', 'a.json', () => project(`"sites":${'['.repeat(30e6)}`)],
  ['a project of a million sites', 'a.json', () => project(`"sites":[${'{"lat":1,"lon":2},'.repeat(1e6)}{}]`)],
];

export async function rows() {
  const cwd = mkdtempSync(join(tmpdir(), 'farfield-bench-'));
  const refusal = (job, args) => {
    const { ms, peakMb } = medianRun(3, () => timed('node', [CLI, ...args], { cwd, exitCode: 1 }));
    const figure = `${(ms / 1000).toFixed(2)} s, ${peakMb.toFixed(0)} MB`;
    return { job: `Refuse ${job}`, device: 'CPU', figure, target: '1 s, 300 MB', met: ms < 1000 && peakMb < 300 };
  };
  try {
    const files = OVERSIZED_FILES.map(([job, name, contents]) => {
      writeFileSync(join(cwd, name), contents());
      return refusal(job, ['import', name]);
    });
    const grid = 'coverage --at 1,2 --radius 300 --resolution 1 --tile-url none --backend cpu --out a.tif';
    return [...files, refusal('a map of 300 km at 1 m', grid.split(' '))];
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
