import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isInstalled, timed } from './process.js';

export const SITE = { lat: 44.548333, lon: -71.455 };

/** Measured on one AMD EPYC core; see the reference folder's manuals. */
const STATED = { splatMs: 2470, iturhfpropOverSplat: 12.5 };

/** Sets up SPLAT!'s 30 km Longley-Rice job on the tile, and returns how to run it. */
export function splat(tile, cwd) {
  if (!isInstalled('splat')) return () => ({ name: 'SPLAT! (stated)', ms: STATED.splatMs });
  copyFileSync(tile, join(cwd, 'N44W072.hgt'));
  timed('srtm2sdf', ['-d', '/dev/null', 'N44W072.hgt'], { cwd });
  writeFileSync(join(cwd, 'site.qth'), `site\n${SITE.lat}\n${-SITE.lon}\n30 meters\n`);
  writeFileSync(join(cwd, 'site.lrp'), '15.000\n0.005\n301.000\n900.000\n5\n1\n0.50\n0.50\n');
  const args = '-t site.qth -L 2 -R 30 -metric -olditm -N -o site.ppm'.split(' ');
  return () => ({ name: 'SPLAT!', ms: timed('splat', args, { cwd }).ms });
}

/** The ITU's program on a job. It reads its tables from the folder that `ITURHFPROP_DATA` names. */
export function iturhfprop(jobText, cwd, splatMs) {
  const data = process.env.ITURHFPROP_DATA;
  if (!isInstalled('ITURHFProp') || !data) {
    return { name: 'ITURHFProp (stated)', ms: STATED.iturhfpropOverSplat * splatMs };
  }
  writeFileSync(join(cwd, 'peer.in'), jobText.replace('./Data/', join(data, '/')));
  return { name: 'ITURHFProp', ms: timed('ITURHFProp', ['-s', 'peer.in', 'peer.out'], { cwd }).ms };
}
