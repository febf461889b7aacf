import { InputError } from '../../../core/errors';
import type { Notice } from '../../../core/task';
import { decodeText } from '../../../core/text';
import { efficiencyDb } from '../../../engine/hf/voacap/deck-setup';
import { fileStem, type NamedFile } from '../../../formats/file';
import { readVoacapAntenna, toProjectAntenna } from '../../../formats/voacap/antenna-file';
import type { HfSettings } from '../../../project/hf';
import { HF_BAND_PLAN_IDS, type HfBandPlanId, nearestBandMHz } from '../../../project/hf-presets';
import { makeProject } from '../../../project/project';
import { openProject } from '../../shell/project-commands';
import { setMode } from '../../state/document';
import { dismissToast, notify, type Toast } from '../../state/toasts';
import { readUserFile } from '../../storage/read-file';
import { $antennaSlot, antennaInSlot, END_NAMES, existingSlot, revealAntennas, setAntenna } from './antenna-slot';
import { type HfFileKind, hfFileKind } from './file-kinds';
import { $hf } from './settings';

type JobReader = (
  job: NamedFile,
  antennas: NamedFile[],
) => Promise<{ name?: string; settings: HfSettings; notices: Notice[] }>;

const HEAD_BYTES = 16_384;
/** A job whose radius is less than this opens on the flat map, not the globe. */
const FLAT_MAP_KM = 3000;

/** The toast about the last job that was opened. Opening another dismisses it. */
let lastRemarks: Toast | undefined;

const readDeck: JobReader = async ({ name, bytes }, antennas) =>
  (await import('../../../formats/voacap/settings')).hfSettingsFromDeck(bytes, name, antennas);

const readAreaJob: JobReader = async (job, antennas) => {
  const notices: Notice[] = [];
  const [first, ...others] = (await import('../../../formats/voacap/voa-file')).readVoaFile(job, notices);
  if (others.length > 0) notices.push({ level: 'info', text: `This is the first of its ${others.length + 1} maps.` });
  const read = await readDeck({ name: job.name, bytes: first.bytes }, antennas);
  return { ...read, notices: [...read.notices, ...notices] };
};

const JOB_READERS: Readonly<Record<Exclude<HfFileKind, 'antenna'>, JobReader>> = {
  ituJob: async ({ name, bytes }, antennas) =>
    (await import('../../../formats/iturhfprop/settings')).hfSettingsFromIturhfprop(bytes, name, antennas),
  deck: readDeck,
  areaJob: readAreaJob,
};

async function load(file: File): Promise<NamedFile & { kind: HfFileKind }> {
  const { bytes } = await readUserFile(file);
  return { name: file.name, bytes, kind: hfFileKind(decodeText(bytes.subarray(0, HEAD_BYTES)), file.name) };
}

/** Puts an antenna file in the place of the antenna in the editor, on the same bearing. */
function useAntenna([file, ...others]: readonly NamedFile[]): void {
  if (others.length > 0) {
    throw new InputError('Open one HF antenna file at a time, or several together with the job that names them.');
  }
  const read = readVoacapAntenna(file.bytes, file.name);
  const settings = $hf.get();
  const slot = existingSlot(settings, $antennaSlot.get());
  const old = antennaInSlot(settings, slot);
  // Some files keep another quantity on that line, and no efficiency is above 0 dB.
  const lossDb = Math.min(efficiencyDb(read, settings.frequencyMHz), 0);
  setAntenna(slot, toProjectAntenna(read, 'azimuthDeg' in old ? old.azimuthDeg : null), lossDb);
  setMode('hf');
  revealAntennas();
  const inRange = slot.range === 'main' ? '' : ' for the range being edited';
  notify({ level: 'info', text: `${file.name} is now the ${END_NAMES[slot.end].toLowerCase()} antenna${inRange}.` });
}

/** A job names no band plan, so it gets the plan that has the band nearest to its frequency. */
function nearestBandPlan(frequencyMHz: number): HfBandPlanId {
  const gapMHz = (plan: HfBandPlanId): number => Math.abs(nearestBandMHz(plan, frequencyMHz) - frequencyMHz);
  return HF_BAND_PLAN_IDS.toSorted((a, b) => gapMHz(a) - gapMHz(b))[0];
}

/** A job or a deck becomes a project of its own, with the antenna files that came with it. */
export async function openHfFiles(files: readonly File[]): Promise<void> {
  const loaded = await Promise.all(files.map(load));
  const antennas = loaded.filter(({ kind }) => kind === 'antenna');
  const [job, second] = loaded.filter(({ kind }) => kind !== 'antenna');
  if (!job || job.kind === 'antenna') return useAntenna(antennas);
  if (second) throw new InputError(`${job.name} and ${second.name} each make a project. Open one at a time.`);
  const { name, settings, notices } = await JOB_READERS[job.kind](job, antennas);
  const isRegional = settings.radiusKm !== null && settings.radiusKm < FLAT_MAP_KM;
  const project = makeProject({
    name: name || fileStem(job.name).slice(0, 200),
    mode: 'hf',
    hf: { ...settings, bandPlan: nearestBandPlan(settings.frequencyMHz) },
    view: { projection: isRegional ? '2d' : 'globe' },
  });
  await openProject(project);
  if (lastRemarks) dismissToast(lastRemarks);
  if (notices.length === 0) return;
  const level = notices.some((each) => each.level === 'warning') ? 'warning' : 'info';
  lastRemarks = { level, text: `${job.name} was read, with remarks.`, details: notices.map(({ text }) => text) };
  notify(lastRemarks);
}
