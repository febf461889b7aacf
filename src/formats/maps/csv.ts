import { wrapSignedDeg } from '../../core/math';
import { checkpoint, type Task } from '../../core/task';
import { cellCentre } from '../../geo/grid';
import { legendHeading } from '../../layers/legend';
import { byteOrderMarkFor, csvField } from '../csv';
import type { ExportedMap } from './map';

/** CSV with a row for the centre of each cell that has a value. A class is given by number and by name. */
export async function writeCsvMap({ raster, legend }: ExportedMap, task: Task): Promise<Uint8Array> {
  const { grid, values } = raster;
  const labels = new Map(
    legend.kind === 'categorical' ? legend.categories.map((c) => [c.value, csvField(c.label)]) : [],
  );
  const fields = (value: number): string =>
    legend.kind === 'categorical' ? `${value},${labels.get(value) ?? ''}` : String(Math.round(value * 1000) / 1000);
  const headings = ['latitude', 'longitude', legendHeading(legend), ...(legend.kind === 'categorical' ? ['name'] : [])];
  const header = `${headings.map(csvField).join(',')}\r\n`;
  const lons = Array.from({ length: grid.columns }, (_, i) => wrapSignedDeg(cellCentre(grid, i, 0).lon).toFixed(7));
  // A blob a row, since the whole text can be longer than a string may be.
  const parts = [new Blob([byteOrderMarkFor(header + [...labels.values()].join('')), header])];
  for (let row = 0; row < grid.rows; row++) {
    const lat = cellCentre(grid, 0, row).lat.toFixed(7);
    let text = '';
    for (let column = 0; column < grid.columns; column++) {
      const value = values[row * grid.columns + column];
      if (Number.isFinite(value)) text += `${lat},${lons[column]},${fields(value)}\r\n`;
    }
    parts.push(new Blob([text]));
    task.onProgress?.({ stage: 'Writing cells', fraction: (row + 1) / grid.rows });
    await checkpoint(task);
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}
