import { clamp } from '../../core/math';
import { encodeText } from '../../core/text';
import { type NamedFile, withoutExtension } from '../file';
import { createImage, encodePng, type Font, pasteImage } from '../image/image';
import { markup } from '../markup';
import { legendPanel } from './legend-panel';
import { describeMap, type ExportedMap } from './map';
import { mapImage } from './map-image';

const MIN_WIDTH_PX = 520;
/** On a wider image the legend grows in step, so that it stays readable when the whole is fitted to a screen. */
const PLAIN_LEGEND_WIDTH_PX = 800;
const MAX_LEGEND_SCALE = 5;

/**
 * The map with its legend under it, a world file that places the map, and the file in which GDAL and ArcGIS look
 * for an image's coordinate system.
 */
export function writePng(name: string, map: ExportedMap, font: Font): NamedFile[] {
  const { grid } = map.raster;
  const overlay = mapImage(map, MIN_WIDTH_PX);
  const width = Math.max(overlay.width, MIN_WIDTH_PX);
  const panel = legendPanel(map, font, width, clamp(Math.round(width / PLAIN_LEGEND_WIDTH_PX), 1, MAX_LEGEND_SCALE));
  const image = createImage(width, overlay.height + panel.height);
  pasteImage(image, overlay, 0);
  pasteImage(image, panel, overlay.height);

  const stepLon = (grid.stepLon * grid.columns) / overlay.width;
  const stepLat = (grid.stepLat * grid.rows) / overlay.height;
  // A world file gives the centre of the first pixel, not its corner.
  const world = [stepLon, 0, 0, -stepLat, grid.west + stepLon / 2, grid.north - stepLat / 2];
  const items = describeMap(map).map(([label, value]) => markup`<MDI key="${label}">${value}</MDI>`);
  const auxiliary = markup`<PAMDataset><SRS>EPSG:4326</SRS><Metadata>${items}</Metadata></PAMDataset>\n`;
  return [
    { name, bytes: encodePng(image) },
    { name: `${withoutExtension(name)}.pgw`, bytes: encodeText(world.map((term) => `${term.toFixed(15)}\n`).join('')) },
    { name: `${name}.aux.xml`, bytes: encodeText(auxiliary.source) },
  ];
}
