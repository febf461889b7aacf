import { checkpoint, type Task } from '../../core/task';
import type { MapPolygon } from '../../formats/maps/geojson';
import type { ExportedMap } from '../../formats/maps/map';
import type { Raster } from '../../geo/grid';
import { traceContour } from '../../layers/contours';
import type { CategoricalLegend, ContinuousLegend } from '../../layers/legend';
import { legendLevels } from '../../layers/levels';

/** A polygon is traced only when this is called, so that the work can be cancelled between polygons. */
type Tracer = () => MapPolygon;

function levelTracers(raster: Raster, legend: ContinuousLegend): Tracer[] {
  return legendLevels(legend).map(({ level, below, label, colour }) => () => ({
    geometry: traceContour(raster, { level, below }),
    colour,
    properties: { name: `${legend.title} ${label}`, level, unit: legend.unit },
  }));
}

interface CellBox {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** The box of cells in which each value occurs. */
function boundingBoxes({ grid, values }: Raster): Map<number, CellBox> {
  const boxes = new Map<number, CellBox>();
  for (let row = 0, i = 0; row < grid.rows; row++) {
    for (let column = 0; column < grid.columns; column++, i++) {
      const box = boxes.get(values[i]);
      if (box) {
        box.left = Math.min(box.left, column);
        box.right = Math.max(box.right, column);
        box.bottom = row;
      } else boxes.set(values[i], { left: column, right: column, top: row, bottom: row });
    }
  }
  return boxes;
}

/** 1 where the raster holds `value` and 0 elsewhere, cut down to its bounding box. */
function categoryMask({ grid, values }: Raster, value: number, { left, right, top, bottom }: CellBox): Raster {
  const [columns, rows] = [right - left + 1, bottom - top + 1];
  const source = (i: number): number => (top + Math.floor(i / columns)) * grid.columns + left + (i % columns);
  return {
    grid: { ...grid, west: grid.west + left * grid.stepLon, north: grid.north - top * grid.stepLat, columns, rows },
    values: new Float32Array(columns * rows).map((_, i) => (values[source(i)] === value ? 1 : 0)),
  };
}

function categoryTracers(raster: Raster, { categories }: CategoricalLegend): Tracer[] {
  const boxes = boundingBoxes(raster);
  return categories.flatMap(({ value, label, colour }): Tracer[] => {
    const box = boxes.get(value);
    if (!box) return [];
    const properties = { name: label, value };
    return [() => ({ geometry: traceContour(categoryMask(raster, value, box), { level: 0.5 }), colour, properties })];
  });
}

/** For each level of the legend the area that reaches it, widest first, or for each category the area that has it. */
export async function traceLegend({ raster, legend }: ExportedMap, task: Task): Promise<MapPolygon[]> {
  const tracers = legend.kind === 'continuous' ? levelTracers(raster, legend) : categoryTracers(raster, legend);
  const polygons: MapPolygon[] = [];
  for (const trace of tracers) {
    polygons.push(trace());
    task.onProgress?.({ stage: 'Tracing contours', fraction: polygons.length / tracers.length });
    await checkpoint(task);
  }
  return polygons.filter(({ geometry }) => geometry.coordinates.length > 0);
}
