import { toBase64 } from '../../core/base64';
import { clamp, RADIANS_PER_DEGREE } from '../../core/math';
import { cellCentre, type Grid, gridBounds, gridPosition, type Raster, valueAt } from '../../geo/grid';
import { METRES_PER_DEGREE } from '../../geo/sphere';
import { legendTicks } from '../../layers/legend';
import { createImage, encodePng, type RgbaImage, resizeImage } from '../image/image';
import { type Markup, markup } from '../markup';
import { type MapReport, type MapSite, truncate } from './map';
import { mapImage } from './map-image';

/** The frame on the page, in CSS pixels. The pictures in it have twice as many, for the printer. */
const FRAME = { width: 700, height: 440 };
const PRINT_SCALE = 2;
const MAX_LABELS = 40;
const LABEL = { maxLetters: 30, letterPx: 7, linePx: 13 };
/** Over more latitude than this a scale bar would be wrong for most of the map. */
const MAX_SCALED_SPAN_DEG = 10;
const RELIEF_EXAGGERATION = 2;

interface Frame {
  grid: Grid;
  width: number;
  height: number;
  metresPerPixel: number;
}

/** Plate carrée, true to scale at the middle latitude. */
function fitFrame(grid: Grid): Frame {
  const { west, south, east, north } = gridBounds(grid);
  const widthM = (east - west) * METRES_PER_DEGREE * Math.cos(((north + south) / 2) * RADIANS_PER_DEGREE);
  const heightM = (north - south) * METRES_PER_DEGREE;
  const metresPerPixel = Math.max(widthM / FRAME.width, heightM / FRAME.height);
  const pixels = (metres: number): number => Math.max(Math.round(metres / metresPerPixel), 1);
  return { grid, width: pixels(widthM), height: pixels(heightM), metresPerPixel };
}

function toPixel({ grid, width, height }: Frame, lat: number, lon: number): [x: number, y: number] {
  const { column, row } = gridPosition(grid, { lat, lon });
  return [+(((column + 0.5) / grid.columns) * width).toFixed(1), +(((row + 0.5) / grid.rows) * height).toFixed(1)];
}

/** Pale shading, lit from the north-west. */
function hillshade(terrain: Raster, { grid, width, height, metresPerPixel }: Frame): RgbaImage {
  const image = createImage(width, height);
  const pixels = {
    ...grid,
    stepLon: (grid.stepLon * grid.columns) / width,
    stepLat: (grid.stepLat * grid.rows) / height,
  };
  const heightM = (x: number, y: number): number => valueAt(terrain, cellCentre(pixels, x, y));
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const slope = (heightM(x + 0.5, y + 0.5) - heightM(x - 0.5, y - 0.5)) / (Math.SQRT2 * metresPerPixel) || 0;
      const at = 4 * (y * width + x);
      image.data.fill(clamp(228 + 70 * Math.atan(RELIEF_EXAGGERATION * slope), 120, 255), at, at + 3);
      image.data[at + 3] = 255;
    }
  }
  return image;
}

function svgImage(image: RgbaImage, { width, height }: Frame, kind: string): Markup {
  return markup`<image class="${kind}" width="${width}" height="${height}" preserveAspectRatio="none" href="data:image/png;base64,${toBase64(encodePng(image))}"/>`;
}

function outline(frame: Frame, line: readonly (readonly number[])[]): string {
  const points = line.map(([lon, lat]) => toPixel(frame, lat, lon));
  // A step of half the globe is a line leaving at one side and coming back at the other.
  const halfGlobePx = (180 / (frame.grid.stepLon * frame.grid.columns)) * frame.width;
  return points
    .map(([x, y], i) => `${i > 0 && Math.abs(x - points[i - 1][0]) < halfGlobePx ? 'L' : 'M'}${x} ${y}`)
    .join('');
}

/** Sites with their beams, and each name that has room. Of very many there are dots alone. */
function markers(frame: Frame, sites: readonly MapSite[]): Markup[] {
  const labels: { x: number; y: number; halfWidth: number }[] = [];
  return sites.map((site) => {
    const [x, y] = toPixel(frame, site.lat, site.lon);
    if (sites.length > MAX_LABELS) return markup`<circle class="site" cx="${x}" cy="${y}" r="2"/>`;
    const beams = (site.azimuthsDeg ?? []).map(
      (azimuth) => markup`<path d="M0 0L-4-15H4Z" transform="rotate(${azimuth})"/>`,
    );
    const name = truncate(site.name, LABEL.maxLetters);
    const halfWidth = (name.length * LABEL.letterPx) / 2;
    const rise = beams.length > 0 ? 19 : 9;
    const own = { x: clamp(x, halfWidth, frame.width - halfWidth), y: y - rise, halfWidth };
    const hasRoom = labels.every(
      (other) => Math.abs(other.x - own.x) > other.halfWidth + halfWidth || Math.abs(other.y - own.y) > LABEL.linePx,
    );
    if (hasRoom) labels.push(own);
    const label = markup`<text x="${(own.x - x).toFixed(1)}" y="${-rise}" text-anchor="middle">${name}</text>`;
    return markup`<g class="site" transform="translate(${x} ${y})">${beams}<circle r="4"/>${hasRoom ? label : ''}</g>`;
  });
}

function scaleBar({ grid, width, height, metresPerPixel }: Frame): Markup | undefined {
  if (grid.rows * grid.stepLat > MAX_SCALED_SPAN_DEG) return undefined;
  const lengthM = legendTicks({ min: 0, max: width * metresPerPixel }, 6)[1];
  const label = lengthM >= 1000 ? `${lengthM / 1000} km` : `${lengthM} m`;
  return markup`<g transform="translate(12 ${height - 12})"><path class="bar" d="M0-4V0H${(lengthM / metresPerPixel).toFixed(1)}v-4"/><text x="4" y="-6">${label}</text></g>
<text x="${width - 10}" y="20" text-anchor="end">↑ N</text>`;
}

/** The map as SVG, with relief, sites and a scale. The report's style sheet colours it. */
export function reportMap(map: MapReport): Markup {
  const frame = fitFrame(map.raster.grid);
  const { width, height } = frame;
  const overlay = resizeImage(mapImage(map), PRINT_SCALE * width, PRINT_SCALE * height);
  return markup`<svg class="map" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" role="img" aria-label="Map of ${map.legend.title}">
${map.terrain && svgImage(hillshade(map.terrain, frame), frame, 'relief')}
${svgImage(overlay, frame, 'values')}
${map.outlines && markup`<path class="outline" d="${map.outlines.map((line) => outline(frame, line))}"/>`}
${markers(frame, map.sites)}
${scaleBar(frame)}
</svg>`;
}
