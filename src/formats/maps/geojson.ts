import type { Feature, MultiPolygon } from 'geojson';
import { checkpoint, type Task } from '../../core/task';
import { encodeText } from '../../core/text';
import type { Raster } from '../../geo/grid';
import { hexColour } from '../../layers/colours';
import { traceContours } from '../../layers/contours';
import { type CategoricalLegend, type ContinuousLegend, legendColour } from '../../layers/legend';
import { classLevels, isLessBetter } from '../../layers/levels';
import { describeMap, type ExportedMap } from './map';

/** Each is traced only when called, so that the work can be cancelled in between. */
type Area = () => Feature<MultiPolygon>;

/** `fill` and `stroke` are the style properties that GitHub, Mapbox and uMap draw by. */
function feature(geometry: MultiPolygon, colour: string, properties: object): Feature<MultiPolygon> {
  return { type: 'Feature', properties: { ...properties, fill: colour, stroke: colour }, geometry };
}

/** The widest first, so that drawing them in order leaves each visible. */
function levelAreas(raster: Raster, legend: ContinuousLegend): Area[] {
  const below = isLessBetter(legend);
  return classLevels(legend).map((level) => () => {
    const { geometry } = traceContours(raster, [level], { below }).features[0];
    const name = `${legend.title} ${below ? '≤' : '≥'} ${level} ${legend.unit}`.trim();
    const colour = hexColour(legendColour({ ...legend, threshold: undefined }, level));
    return feature(geometry, colour, { name, level, unit: legend.unit });
  });
}

interface Span {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** The box of cells in which each value occurs. */
function spansOf({ grid, values }: Raster): Map<number, Span> {
  const spans = new Map<number, Span>();
  for (let row = 0, i = 0; row < grid.rows; row++) {
    for (let column = 0; column < grid.columns; column++, i++) {
      const span = spans.get(values[i]);
      if (span) {
        span.left = Math.min(span.left, column);
        span.right = Math.max(span.right, column);
        span.bottom = row;
      } else spans.set(values[i], { left: column, right: column, top: row, bottom: row });
    }
  }
  return spans;
}

/** 1 where the raster holds `value` and 0 elsewhere, cut down to its span. */
function maskOf({ grid, values }: Raster, value: number, { left, right, top, bottom }: Span): Raster {
  const [columns, rows] = [right - left + 1, bottom - top + 1];
  const source = (i: number): number => (top + Math.floor(i / columns)) * grid.columns + left + (i % columns);
  return {
    grid: { ...grid, west: grid.west + left * grid.stepLon, north: grid.north - top * grid.stepLat, columns, rows },
    values: new Float32Array(columns * rows).map((_, i) => (values[source(i)] === value ? 1 : 0)),
  };
}

function categoryAreas(raster: Raster, { categories }: CategoricalLegend): Area[] {
  const spans = spansOf(raster);
  return categories.flatMap(({ value, label, colour }): Area[] => {
    const span = spans.get(value);
    if (!span) return [];
    const trace = (): MultiPolygon => traceContours(maskOf(raster, value, span), [0.5]).features[0].geometry;
    return [() => feature(trace(), colour.slice(0, 7), { name: label, value })];
  });
}

/** RFC 7946: for each level the area that reaches it, or for each class the area that has it. */
export async function writeGeoJson(map: ExportedMap, task: Task): Promise<Uint8Array> {
  const { raster, legend } = map;
  const areas = legend.kind === 'continuous' ? levelAreas(raster, legend) : categoryAreas(raster, legend);
  // A ten-thousandth of a cell keeps rings apart that pass close to each other.
  const precision = 10 ** Math.ceil(4 - Math.log10(Math.min(raster.grid.stepLon, raster.grid.stepLat)));
  const features: Feature<MultiPolygon>[] = [];
  for (const [i, area] of areas.entries()) {
    const traced = area();
    const { geometry } = traced;
    geometry.coordinates = geometry.coordinates.map((rings) =>
      rings.map((ring) => ring.map((point) => point.map((degrees) => Math.round(degrees * precision) / precision))),
    );
    if (geometry.coordinates.length > 0) features.push(traced);
    task.onProgress?.({ stage: 'Tracing contours', fraction: (i + 1) / areas.length });
    await checkpoint(task);
  }
  const about = Object.fromEntries(describeMap(map));
  return encodeText(`${JSON.stringify({ type: 'FeatureCollection', about, features })}\n`);
}
