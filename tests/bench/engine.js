import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { iturhfprop, SITE, splat } from './peers.js';
import { CLI, medianRuns, timed } from './process.js';
import { circuitsPerSecond } from './voacap-peers.js';

const AT = `${SITE.lat},${SITE.lon}`;
const WORLD_CELLS = 360 * 180;
const STATED_VOACAPL_PER_SECOND = 9300;

const BACK_ENDS = {
  cpu: { args: ['--backend', 'cpu'] },
  llvmpipe: { args: ['--backend', 'gpu'], env: { FARFIELD_ADAPTER: 'opengl' } },
  gpu: { args: ['--backend', 'gpu'] },
};

function reference(name) {
  const path = resolve(process.env.FARFIELD_REFERENCE ?? '../shared', name);
  if (!existsSync(path)) throw new Error(`${path} is missing: point FARFIELD_REFERENCE at the reference folder`);
  return path;
}

const time = (ms) => (ms < 1000 ? `${ms.toPrecision(3)} ms` : `${(ms / 1000).toFixed(2)} s`);

function row(job, { device, ms, peakMb, columns, rows }, [verdict, target, met] = [], maxMb = undefined) {
  const memory = maxMb ? [`${Math.round(peakMb)} MB`] : [];
  return {
    job: columns ? `${job}, ${columns} × ${rows}` : job,
    device,
    figure: [time(ms), ...(verdict ? [verdict] : []), ...memory].join(', '),
    target: [target ?? [], maxMb ? `under ${maxMb} MB` : []].flat().join(', '),
    met: target ? met && !(peakMb >= maxMb) : undefined,
  };
}

const faster = (run, peer, minRatio) => [
  `${(peer.ms / run.ms).toFixed(1)}× as fast as ${peer.name}`,
  minRatio && `${minRatio}×`,
  peer.ms / run.ms >= minRatio,
];
const within = (run, base, name, maxRatio) => [
  `${(run.ms / base.ms).toFixed(2)}× ${name}`,
  `at most ${maxRatio}×`,
  run.ms / base.ms <= maxRatio,
];

/** The jobs of `farfield bench`, by id, from one process. */
function warm(backEnd, ids, tile) {
  const { args, env } = BACK_ENDS[backEnd];
  const { stdout, peakMb } = timed(
    'node',
    [CLI, 'bench', '--json', '--jobs', ids, '--terrain', tile, '--at', AT, ...args],
    { env },
  );
  const { device, measurements } = JSON.parse(stdout);
  const name = device.replace(/^([a-z]+)-.*software.*/, '$1 (software)');
  return Object.fromEntries(measurements.map((each) => [each.id, { ...each, device: name, peakMb }]));
}

function wholeProcess(model, tile, cwd) {
  const job = `coverage --at ${AT} --model ${model} --radius 30 --layer pathLoss --backend cpu --out map.tif`;
  return () => ({ device: 'CPU', ...timed('node', [CLI, ...job.split(' '), '--terrain', tile], { cwd }) });
}

function* terrestrialRows(tile, peer) {
  const { bullington, turn, itm, p1812 } = warm('cpu', 'bullington,turn,itm,p1812', tile);
  yield row('Delta-Bullington, site moved', bullington, faster(bullington, peer));
  yield row('Delta-Bullington, sector turned', turn, within(turn, bullington, 'a move', 0.1));
  yield row('P.1812, site moved', p1812, within(p1812, itm, 'ITM', 2));
  for (const [job, ids, name, maxRatio] of [
    ['ITM, ten times the cells by resolution', 'itm,fine', 'a tenth', 13],
    ['ITM, ten times the cells by radius', 'near,far', 'a tenth', 13],
    ['ITM, 1,000 sites', 'hundred,thousand', '100 sites', 12],
    ['ITM, one site moved among 100', 'lone,among', 'a lone site', 2],
  ]) {
    const [base, run] = Object.values(warm('cpu', ids, tile));
    yield row(job, run, within(run, base, name, maxRatio), 1500);
  }
}

function* hfRows(tile, peer) {
  const { p533, bands, power } = warm('cpu', 'p533,bands,power', tile);
  yield row('P.533, next hour', p533, faster(p533, peer, 100));
  yield row('P.533, ten bands', bands, within(bands, p533, 'one band', 3));
  yield row('P.533, power changed', power);
  const { voacap } = warm('cpu', 'voacap', tile);
  const { voacapl, dvoacap } = circuitsPerSecond();
  const world = (name, perSecond) => ({ name, ms: (1000 * WORLD_CELLS) / perSecond });
  const fortran = voacapl ? world('voacapl', voacapl) : world('voacapl (stated)', STATED_VOACAPL_PER_SECOND);
  yield row('VOACAP, next hour', voacap, faster(voacap, fortran, 4), 500);
  if (dvoacap) yield row('VOACAP, next hour', voacap, faster(voacap, world('dvoacap', dvoacap), 50));
}

function* shaderRows(tile, splatPeer, hfPeer) {
  for (const backEnd of ['llvmpipe', 'gpu']) {
    const isTarget = backEnd === 'llvmpipe';
    let runs;
    try {
      runs = warm(backEnd, isTarget ? 'bullington,itm,p533' : 'bullington', tile);
    } catch (error) {
      if (!/no WebGPU adapter/.test(error.message)) throw error;
      yield { job: 'WGSL', device: backEnd, figure: 'not installed', target: '' };
      continue;
    }
    yield row('Delta-Bullington in WGSL, site moved', runs.bullington, faster(runs.bullington, splatPeer));
    if (!isTarget) continue;
    yield row('ITM in WGSL, site moved', runs.itm, faster(runs.itm, splatPeer, 5));
    yield row('P.533 in WGSL, next hour', runs.p533, faster(runs.p533, hfPeer, 100));
  }
}

/** The engine's jobs beside the programs that people use today. */
export function rows() {
  const tile = reference('public/terrain/N44W072.hgt');
  const job = reference('reference/hf/iturhfprop/world-1deg.in');
  const cwd = mkdtempSync(join(tmpdir(), 'farfield-bench-'));
  try {
    const [splatPeer, bullington, itm, moved, world] = medianRuns(7, [
      splat(tile, cwd),
      wholeProcess('delta-bullington', tile, cwd),
      wholeProcess('itm', tile, cwd),
      () => warm('cpu', 'itm', tile).itm,
      () => ({
        device: 'CPU',
        ...timed('node', [CLI, 'iturhfprop', '-s', '--backend', 'cpu', job, 'world.out'], { cwd }),
      }),
    ]);
    const hfPeer = iturhfprop(readFileSync(job, 'utf8'), cwd, splatPeer.ms);
    return [
      row(`${splatPeer.name}, 30 km`, { ...splatPeer, device: 'CPU' }),
      row('Delta-Bullington, 30 km at 90 m, whole process', bullington, faster(bullington, splatPeer, 2), 400),
      row('ITM, 30 km at 90 m, whole process', itm, faster(itm, splatPeer, 3), 400),
      row('ITM, site moved', moved, faster(moved, splatPeer, 10)),
      ...terrestrialRows(tile, splatPeer),
      row(`${hfPeer.name}, world at 1°`, { ...hfPeer, device: 'CPU' }),
      row('P.533, world at 1°, whole process', world, faster(world, hfPeer, 40), 400),
      ...hfRows(tile, hfPeer),
      ...shaderRows(tile, splatPeer, hfPeer),
    ];
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
