import { InputError } from '../../core/errors';
import type { NamedFile } from '../../formats/file';
import { DECILE_FILE, readDecileTable } from '../../formats/iturhfprop/deciles';
import { MAX_JOB_BYTES } from '../../formats/iturhfprop/entries';
import { ISOTROPIC, type IturhfpropJob, type JobTerminal } from '../../formats/iturhfprop/job';
import type { VoacapAntenna } from '../../formats/voacap/antenna-file';

/** Gives undefined where there is no such file. */
type ReadFile = (path: string, maxBytes: number) => Promise<NamedFile | undefined>;

async function loadAntenna(job: IturhfpropJob, end: JobTerminal, read: ReadFile): Promise<VoacapAntenna | undefined> {
  if (end.antennaFile === ISOTROPIC) return undefined;
  const { MAX_ANTENNA_FILE_BYTES, readVoacapAntenna } = await import('../../formats/voacap/antenna-file');
  const file = await read(end.antennaFile, MAX_ANTENNA_FILE_BYTES);
  if (!file) throw new InputError(`${end.antennaPlace}: there is no ${end.antennaFile}, here or beside the job`);
  if (job.referenceQuirks && end.gainOffsetDb !== 0) {
    const text = `${end.antennaPlace}: as in the ITU's program, a file takes no gain offset; --corrected adds it`;
    job.notices.push({ level: 'warning', text });
  }
  return readVoacapAntenna(file.bytes, file.name);
}

async function loadDeciles(job: IturhfpropJob, read: ReadFile): Promise<Float32Array | undefined> {
  const folder = job.dataFolder?.replace(/[^/\\]$/, '$&/');
  const file = folder === undefined ? undefined : await read(folder + DECILE_FILE, MAX_JOB_BYTES);
  if (file) return readDecileTable(file.bytes, file.name);
  if (job.options === 'dump' || job.options.some((option) => /MUFD|DOMMODE/.test(option))) {
    const text = `DataFilePath has no "${DECILE_FILE}": the MUF deciles come from the bundled, coarser table`;
    job.notices.push({ level: 'info', text });
  }
  return undefined;
}

/** Reads the antennas and the table of deciles that a job names into it, and adds to its notices. */
export async function loadJobFiles(job: IturhfpropJob, read: ReadFile): Promise<void> {
  for (const end of [job.tx, job.rx]) end.antenna = await loadAntenna(job, end, read);
  job.decileTable = await loadDeciles(job, read);
}
