import type { Grid } from '../../geo/grid';
import type { PolygonSet } from '../clutter/polygon-set';

/** Finds the cells of a grid whose centres lie inside polygons, by the even-odd rule. */
export class Scanline {
  /** Where edges cross rows, as `row * (columns + 1) + column`. Sorted, they pair up into spans. */
  private crossings = new Uint32Array(1024);

  constructor(private readonly grid: Grid) {}

  /** Calls `span` with the first cell index and the end of each run of cells inside the polygon. */
  fill(polygons: PolygonSet, polygon: number, lonShiftDeg: number, span: (start: number, end: number) => void): void {
    let count = 0;
    for (let ring = polygons.firstRings[polygon]; ring < polygons.firstRings[polygon + 1]; ring++) {
      count = this.addCrossings(polygons, ring, lonShiftDeg, count);
    }
    const sorted = this.crossings.subarray(0, count).sort();
    for (let i = 0; i < count; i += 2) {
      const row = Math.floor(sorted[i] / (this.grid.columns + 1));
      // A row of crossings is one longer than a row of cells, so taking away the row gives the cell's index.
      if (sorted[i + 1] > sorted[i]) span(sorted[i] - row, sorted[i + 1] - row);
    }
  }

  /** Appends one ring's crossings to the `count` that are there, and returns their new number. */
  private addCrossings({ points, ringOffsets }: PolygonSet, ring: number, lonShiftDeg: number, count: number): number {
    const { west, north, stepLon, stepLat, columns, rows } = this.grid;
    const start = ringOffsets[ring];
    const end = ringOffsets[ring + 1];
    let fromX = (points[end - 2] + lonShiftDeg - west) / stepLon - 0.5;
    let fromY = (north - points[end - 1]) / stepLat - 0.5;
    for (let i = start; i < end; i += 2) {
      const toX = (points[i] + lonShiftDeg - west) / stepLon - 0.5;
      const toY = (north - points[i + 1]) / stepLat - 0.5;
      const firstRow = Math.max(Math.ceil(Math.min(fromY, toY)), 0);
      const endRow = Math.min(Math.ceil(Math.max(fromY, toY)), rows);
      if (count + endRow - firstRow > this.crossings.length) this.grow(count + endRow - firstRow);
      for (let row = firstRow; row < endRow; row++) {
        const column = Math.ceil(fromX + ((row - fromY) * (toX - fromX)) / (toY - fromY));
        this.crossings[count++] = row * (columns + 1) + Math.min(Math.max(column, 0), columns);
      }
      fromX = toX;
      fromY = toY;
    }
    return count;
  }

  private grow(needed: number): void {
    const larger = new Uint32Array(2 * needed);
    larger.set(this.crossings);
    this.crossings = larger;
  }
}
