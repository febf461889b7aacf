import type { Compute } from '../../compute/compute';
import { twoDigits } from '../../core/format';
import type { Task } from '../../core/task';
import { encodeText } from '../../core/text';
import { solveArea } from '../../engine/hf/p533/area';
import type { P533AreaBatch, P533AreaSlice } from '../../engine/hf/p533/area-slice';
import type { P533Quantity } from '../../engine/hf/p533/quantities';
import { splitIntoSlices } from '../../engine/hf/slices';
import { axisValue, type ReceiverArea } from '../../formats/iturhfprop/area';
import { REPORT_COLUMNS, type ReportColumn } from '../../formats/iturhfprop/columns';
import { REPORT_FOOTER, reportBanner, reportHeader } from '../../formats/iturhfprop/header';
import { circuitCount, type IturhfpropJob } from '../../formats/iturhfprop/job';
import { ReportRowWriter } from '../../formats/iturhfprop/row-writer';
import { jobModelInputs } from './model-inputs';

/** The whole report, its rows alone, or RFC 4180 with a line of names. */
export type ReportLayout = 'report' | 'table' | 'csv';

/** Rows are computed out of order and held as text until their batch is whole. This many fields make some 40 MB. */
const FIELDS_PER_BATCH = 5_000_000;
/** Some twenty milliseconds of one thread's time, and well within a dispatch. */
const ROWS_PER_SLICE = 4096;

/** Hours × bands × receivers whose rows follow each other in the report. */
interface RowBatch {
  hours: number[];
  bands: { first: number; count: number };
  receivers: { first: number; count: number };
}

/** A path is traced once for all the bands of its batch, so a job is split by band only where it must be. */
function planBatches({ hours, frequenciesMHz, area }: IturhfpropJob, maxRows: number): RowBatch[] {
  const receivers = area.lat.count * area.lon.count;
  const within = (rows: number): number => Math.max(Math.floor(maxRows / rows), 1);
  return splitIntoSlices(hours.length, within(receivers * frequenciesMHz.length)).flatMap(({ first, count }) => {
    const batchHours = hours.slice(first, first + count);
    return splitIntoSlices(frequenciesMHz.length, within(receivers)).flatMap((bands) =>
      splitIntoSlices(receivers, maxRows).map((run) => ({ hours: batchHours, bands, receivers: run })),
    );
  });
}

function rowStart(month: number, hour: number, frequencyMHz: number, isCsv: boolean): string {
  if (isCsv) return `${month},${hour},${frequencyMHz.toFixed(2)}`;
  return `${twoDigits(month)}, ${twoDigits(hour)},${frequencyMHz.toFixed(3).padStart(9)}`;
}

/** `values` holds the columns other than the receiver's place. */
function layOutRows(
  writer: ReportRowWriter,
  { area, columns, lead }: { area: ReceiverArea; columns: readonly ReportColumn[]; lead: string },
  { first, count }: P533AreaSlice,
  values: Float64Array,
): void {
  const placed = columns[0]?.quantity === 'lat' ? 2 : 0;
  for (let receiver = first, i = 0; receiver < first + count; receiver++) {
    writer.text(lead);
    if (placed > 0) {
      writer.field(columns[0], axisValue(area.lat, Math.floor(receiver / area.lon.count)));
      writer.field(columns[1], axisValue(area.lon, receiver % area.lon.count));
    }
    for (let column = placed; column < columns.length; column++) writer.field(columns[column], values[i++]);
    writer.endRow();
  }
}

/** The report's header states the length of the first circuit, which is computed here. */
async function computeHeader(
  job: IturhfpropJob,
  columns: ReportColumn[],
  { area, month, slices }: P533AreaBatch,
  compute: Compute,
): Promise<string> {
  const quantities: P533Quantity[] = ['distanceKm', 'dmaxKm'];
  const firstCircuit = { area: { ...area, quantities }, month, slices: [{ ...slices[0], count: 1 }] };
  let header = '';
  const onResult = ([distanceKm, dmaxKm]: Float64Array): void => {
    header = reportHeader(job, columns, { distanceKm, dmaxKm });
  };
  await solveArea(firstCircuit, onResult, compute, {});
  return `${reportBanner(job, new Date()).join('\n')}\n${header}`;
}

/** Runs a job and gives its report piece by piece: by month, hour, frequency, latitude and longitude. */
export async function* runIturhfpropJob(
  job: IturhfpropJob,
  layout: ReportLayout,
  compute: Compute,
  task: Task,
): AsyncGenerator<Uint8Array> {
  const inputs = jobModelInputs(job, compute.gpu !== undefined);
  if (job.options === 'dump') return yield* (await import('./dump')).runPathDump(job, inputs, compute, task);
  const columns = job.options.flatMap((option) => REPORT_COLUMNS[option]);
  const quantities = columns.flatMap(({ quantity }): P533Quantity[] =>
    quantity === 'lat' || quantity === 'lon' ? [] : [quantity],
  );
  const isCsv = layout === 'csv';
  const { ionosphere, month: monthData, ...common } = inputs;
  const writer = new ReportRowWriter(ROWS_PER_SLICE, columns.length, isCsv);
  let done = 0;
  for (const month of job.months) {
    const data = await monthData(month, compute.loadData);
    for (const { hours, bands, receivers } of planBatches(job, Math.floor(FIELDS_PER_BATCH / (columns.length + 3)))) {
      const area = { ...common, quantities, bands: inputs.bands.slice(bands.first, bands.first + bands.count) };
      const runs = splitIntoSlices(receivers.count, Math.floor(ROWS_PER_SLICE / bands.count));
      const slices = hours.flatMap((hour) =>
        runs.map(({ first, count }) => ({
          first: receivers.first + first,
          count,
          ionosphere: ionosphere(month, hour),
        })),
      );
      const pieces = new Array<Uint8Array>(slices.length * bands.count);
      const onResult = (values: Float64Array, index: number): void => {
        const hour = Math.floor(index / runs.length);
        const slice = slices[index];
        for (const [band, { frequencyMHz }] of area.bands.entries()) {
          const page = { area: job.area, columns, lead: rowStart(month, hours[hour], frequencyMHz, isCsv) };
          layOutRows(writer, page, slice, values.subarray(band * slice.count * quantities.length));
          pieces[(hour * bands.count + band) * runs.length + (index % runs.length)] = writer.take();
        }
        done += slice.count * bands.count;
        task.onProgress?.({ stage: 'Circuits', fraction: done / circuitCount(job) });
      };
      const isFirst = done === 0;
      const work = { area, month: data, slices };
      await solveArea(work, onResult, compute, task);
      if (isFirst && layout === 'report') yield encodeText(await computeHeader(job, columns, work, compute));
      if (isFirst && isCsv)
        yield encodeText(`${['month,hour,frequency', ...columns.map(({ csvName }) => csvName)].join(',')}\n`);
      yield* pieces;
    }
  }
  if (layout === 'report') yield encodeText(REPORT_FOOTER);
}
