import { InputError } from '../../core/errors';
import { powerFromDb } from '../../core/math';
import type { Notice } from '../../core/task';
import { baseName } from '../../core/text';
import { validate } from '../../core/validate';
import { distanceM } from '../../geo/sphere';
import { type HfSettings, type HfSettingsInput, hfSchema } from '../../project/hf';
import type { HfAntenna } from '../../project/hf-antenna';
import { NOISE_ENVIRONMENTS, NOISE_IDS, type NoiseId } from '../../propagation/hf/man-made-noise';
import { findByBaseName, type NamedFile } from '../file';
import { readVoacapAntenna, toProjectAntenna } from '../voacap/antenna-file';
import { ISOTROPIC, type IturhfpropJob, type JobTerminal, jobManMadeNoise, readIturhfpropJob } from './job';

/** An area that reaches further than this from the transmitter is shown on the whole world. */
const MAX_REGION_KM = 5000;

function terminalAntenna(
  end: JobTerminal,
  isTurned: boolean,
  files: readonly NamedFile[],
  notices: Notice[],
): HfAntenna {
  if (end.antennaFile === ISOTROPIC) return { kind: 'isotropic', gainDbi: end.gainOffsetDb };
  const name = baseName(end.antennaFile);
  const file = findByBaseName(files, name);
  if (!file) throw new InputError(`${end.antennaPlace}: the job needs ${name}; open it together with the job`);
  if (end.gainOffsetDb !== 0)
    notices.push({ level: 'warning', text: `The gain offset of ${end.gainOffsetDb} dB is not added to ${name}.` });
  return toProjectAntenna(readVoacapAntenna(file.bytes, file.name), isTurned ? null : end.bearingDeg);
}

function nearestNoiseClass(job: IturhfpropJob, notices: Notice[]): NoiseId {
  if (typeof job.noise === 'string') return job.noise;
  const levelDb = job.noise < 0 ? -job.noise : jobManMadeNoise(job).at1MHzDb;
  const gapDb = (id: NoiseId): number => {
    const { at1MHzDb, dbPerDecade } = NOISE_ENVIRONMENTS[id];
    return Math.abs(at1MHzDb - dbPerDecade * Math.log10(job.frequenciesMHz[0]) - levelDb);
  };
  const [nearest] = NOISE_IDS.toSorted((a, b) => gapDb(a) - gapDb(b));
  const text = `The job gives its noise as the level ${job.noise}; the map takes the nearest class, ${NOISE_ENVIRONMENTS[nearest].name}.`;
  notices.push({ level: 'warning', text });
  return nearest;
}

/** The circle round the transmitter that holds the job's area, or null for the world. */
function areaRadiusKm({ tx, area }: IturhfpropJob): number | null {
  const lons = [area.lon.from, (area.lon.from + area.lon.to) / 2, area.lon.to];
  const places = [area.lat.from, area.lat.to].flatMap((lat) => lons.map((lon) => ({ lat, lon })));
  const radiusKm = Math.ceil(Math.max(...places.map((place) => distanceM(tx, place))) / 1000);
  return radiusKm > MAX_REGION_KM ? null : Math.max(radiusKm, 1);
}

/**
 * The HF settings that show a job's first month, hour and frequency. `antennaFiles` are those opened with it.
 * The model is the corrected one, as on every map.
 */
export function hfSettingsFromIturhfprop(
  bytes: Uint8Array,
  fileName: string,
  antennaFiles: readonly NamedFile[] = [],
): { name: string; settings: HfSettings; notices: Notice[] } {
  const job = readIturhfpropJob(bytes, fileName, false);
  const { tx, rx, area, months, hours, frequenciesMHz, notices } = job;
  const isPoint = area.lat.count * area.lon.count === 1;
  const isTurned = job.isAimed && isPoint;
  const receiver = isPoint ? { lat: area.lat.from, lon: area.lon.from } : { lat: rx.lat, lon: rx.lon };
  const settings: HfSettingsInput = {
    transmitter: { name: tx.name.trim().slice(0, 200), lat: tx.lat, lon: tx.lon },
    receiver: isPoint ? { name: rx.name.trim().slice(0, 200), ...receiver } : null,
    longPath: job.longPath,
    powerW: Number((1000 * powerFromDb(job.powerDbKw)).toPrecision(6)),
    txAntennas: { main: terminalAntenna(tx, isTurned, antennaFiles, notices) },
    rxAntennas: { main: terminalAntenna(rx, isTurned, antennaFiles, notices) },
    frequencyMHz: frequenciesMHz[0],
    bandwidthHz: job.bandwidthHz,
    requiredSnrDb: job.requiredSnrDb,
    requiredReliabilityPct: job.sharePct,
    noise: nearestNoiseClass(job, notices),
    month: months[0],
    hourUtc: hours[0] % 24,
    sunspots: { number: job.ssn, source: baseName(fileName).slice(0, 300) },
    ground: null,
    radiusKm: isPoint ? null : areaRadiusKm(job),
  };
  if (months.length * hours.length * frequenciesMHz.length > 1)
    notices.push({ level: 'info', text: 'The map shows the first month, hour and frequency of the job.' });
  if (job.isDigital)
    notices.push({
      level: 'warning',
      text: 'The map leaves out the digital measures; farfield iturhfprop gives them.',
    });
  return { name: job.name.trim().slice(0, 200), settings: validate(hfSchema, settings, fileName), notices };
}
