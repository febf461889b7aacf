import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

// The peers get the job of `farfield bench`: from Geneva to the centres of the world's cells, in June, on 14.1 MHz with
// 100 W between isotropes. Their cells are coarser, which leaves the mix of path lengths as it is.
const JOB = { lat: 46.2, lon: 6.15, month: 6, hour: 12, ssn: 100, mhz: 14.1 };

const AREA_JOB = `Model    :VOACAP
Colors   :Black    :Blue     :Ignore   :Ignore   :Red      :Black with shading
Cities   :Receive.cty
Nparms   :    1
Parameter:SNR      0
Transmit : 46.20N     6.15E   Geneva               Short
Pcenter  : 46.20N     6.15E   Geneva
Area     :    -178.6     178.6     -89.3      89.3
Gridsize :  128    1
Method   :   30
Coeffs   :CCIR
Months   :   ${JOB.month}.00
Ssns     :    ${JOB.ssn}
Hours    :     ${JOB.hour}
Freqs    : ${JOB.mhz.toFixed(3)}
System   :    3     0.100   90   27     3.000     0.100
Fprob    : 1.00 1.00 1.00 0.00
Rec Ants :[default /isotrope    ]  gain=   0.0   0.0
Tx Ants  :[default /isotrope    ]  0.000   0.0     0.1000
`;

const DVOACAP_SCRIPT = `
import math, time
from dvoacap.path_geometry import GeoPoint
from dvoacap.prediction_engine import PredictionEngine
engine = PredictionEngine()
params = engine.params
params.ssn, params.month, params.tx_power, params.min_angle = ${JOB.ssn}, ${JOB.month}, 100, math.radians(0.1)
params.tx_location = GeoPoint.from_degrees(${JOB.lat}, ${JOB.lon})
places = [GeoPoint.from_degrees(lat, lon) for lat in range(-85, 90, 10) for lon in range(-175, 180, 10)]
engine.predict(places[0], ${JOB.hour} / 24, [${JOB.mhz}])
start = time.perf_counter()
for place in places:
    engine.predict(place, ${JOB.hour} / 24, [${JOB.mhz}])
print(len(places) / (time.perf_counter() - start))
`;

/** Whole process, with its text output: it has no other way to run. */
function voacapl() {
  const program = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'voacapl'))
    .find(existsSync);
  if (!program) return undefined;
  const data = [join(realpathSync(program), '../../share/voacapl/itshfbc'), join(homedir(), 'itshfbc')].find(
    existsSync,
  );
  if (!data) throw new Error('voacapl is on the PATH, but it has no itshfbc folder: run makeitshfbc');
  const folder = mkdtempSync(join(tmpdir(), 'voa-'));
  try {
    writeFileSync(join(folder, 'world.voa'), AREA_JOB);
    const rates = [0, 1, 2].map(() => {
      const startMs = performance.now();
      const { status, stdout } = spawnSync(program, [
        '-s',
        `--run-dir=${folder}`,
        `${data}/`,
        'area',
        'calc',
        'world.voa',
      ]);
      const seconds = (performance.now() - startMs) / 1000;
      if (status !== 0) throw new Error(`voacapl failed: ${stdout}`);
      return (readFileSync(join(folder, 'world.vg1'), 'latin1').trimEnd().split('\n').length - 3) / seconds;
    });
    return rates.sort((a, b) => a - b)[1];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Warm, without its start-up. */
function dvoacap() {
  if (spawnSync('python3', ['-c', 'import dvoacap']).status !== 0) return undefined;
  const { status, stdout, stderr } = spawnSync('python3', ['-c', DVOACAP_SCRIPT], { encoding: 'utf8' });
  if (status !== 0) throw new Error(`dvoacap failed: ${stderr}`);
  return Number(stdout.trim().split('\n').at(-1));
}

/** Of voacapl where it is on the PATH, and of PyPI's dvoacap where `python3` has it. Each runs on one core. */
export function circuitsPerSecond() {
  return { voacapl: voacapl(), dvoacap: dvoacap() };
}
