import { InputError } from '../../core/errors';
import type { Notice, Task } from '../../core/task';
import { fileExtension, type NamedFile } from '../../formats/file';
import type { Font } from '../../formats/image/image';
import type { ExportedMap } from '../../formats/maps/map';

export interface ExportTask extends Task {
  /** Told of each caveat of the export as it comes up. The files carry them too. */
  onNotice?(notice: Notice): void;
  /** Draws the lines of a legend for which the bundled font lacks characters. */
  fallbackFont?: Font;
}

type Writer = (map: ExportedMap, task: ExportTask) => Promise<Uint8Array>;

interface MapFormat {
  /** The first is the one offered. */
  extensions: readonly string[];
  label: string;
  purpose: string;
  /** What to call it together with the files that belong beside it, where there are any. */
  bundle?: { label: string; purpose: string };
  write: (name: string, map: ExportedMap, task: ExportTask) => Promise<NamedFile[]>;
}

function oneFile(write: Writer): MapFormat['write'] {
  return async (name, map, task) => [{ name, bytes: await write(map, task) }];
}

/** For the formats that draw a legend: the font, and the map with a warning if some of its text cannot be drawn. */
async function withFont(map: ExportedMap, { fallbackFont, onNotice }: ExportTask): Promise<[ExportedMap, Font]> {
  const { bundledFont, missingCharacters } = await import('../../formats/image/font');
  const { legendText } = await import('../../formats/maps/legend-panel');
  const missing = fallbackFont ? [] : missingCharacters(legendText(map));
  if (missing.length === 0) return [map, bundledFont(fallbackFont)];
  const text = `The legend’s font has Latin, Greek and Cyrillic letters, and shows these as boxes: ${missing.join(' ')}. The app’s exports can draw any script.`;
  const notice: Notice = { level: 'warning', text };
  onNotice?.(notice);
  return [{ ...map, notices: [...map.notices, notice] }, bundledFont()];
}

/** The formats in which a map can be exported. Each loads its code when it is first used. */
export const MAP_FORMATS: readonly MapFormat[] = [
  {
    extensions: ['.tif', '.tiff'],
    label: 'GeoTIFF',
    purpose: 'The values, for QGIS and GDAL',
    write: oneFile(async (map) => (await import('../../formats/maps/geotiff')).writeGeoTiff(map)),
  },
  {
    extensions: ['.png'],
    label: 'PNG',
    purpose: 'A picture with its legend',
    bundle: { label: 'PNG with world file', purpose: 'The same, placed for a GIS, in a zip' },
    write: async (name, map, task) =>
      (await import('../../formats/maps/png')).writePng(name, ...(await withFont(map, task))),
  },
  {
    extensions: ['.kmz'],
    label: 'KMZ',
    purpose: 'Map, legend and sites, for Google Earth',
    write: oneFile(async (map, task) =>
      (await import('../../formats/maps/kmz')).writeKmz(...(await withFont(map, task))),
    ),
  },
  {
    extensions: ['.geojson'],
    label: 'GeoJSON',
    purpose: 'Contours as polygons',
    write: oneFile(async (map, task) => {
      const polygons = await (await import('./contours')).traceLegend(map, task);
      return (await import('../../formats/maps/geojson')).writeGeoJson(map, polygons);
    }),
  },
  {
    extensions: ['.zip'],
    label: 'XYZ tiles',
    purpose: 'For web maps and phone apps',
    write: oneFile(async (map, task) =>
      (await import('../../formats/maps/tiles')).writeTiles(...(await withFont(map, task)), task),
    ),
  },
  {
    extensions: ['.csv'],
    label: 'CSV',
    purpose: 'One row for each cell',
    write: oneFile(async (map, task) => (await import('../../formats/maps/csv')).writeCsvMap(map, task)),
  },
  {
    extensions: ['.html', '.htm'],
    label: 'Report',
    purpose: 'One printable page, with the assumptions',
    write: oneFile(async (map) => {
      const report = await (await import('./report')).prepareReport(map);
      return (await import('../../formats/maps/report')).writeReport(report);
    }),
  },
];

/** The format that a file name asks for. Call it before computing, so that a wrong name costs no time. */
export function mapFormatFor(name: string): MapFormat {
  const format = MAP_FORMATS.find(({ extensions }) => extensions.includes(fileExtension(name)));
  if (format) return format;
  const known = MAP_FORMATS.map(({ extensions, label }) => `${extensions[0]} (${label})`).join(', ');
  throw new InputError(`cannot tell the format of ${name}: its name must end in one of ${known}`);
}

/** The map in the format of the name's extension: that file first, then any that belong beside it. */
export async function exportMap(name: string, map: ExportedMap, task: ExportTask = {}): Promise<NamedFile[]> {
  return mapFormatFor(name).write(name, map, task);
}
