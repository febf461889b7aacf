import Flatbush from 'flatbush';
import { lonShiftsBetween } from '../../geo/bounds';
import { type Bounds, unwrapLon } from '../../geo/grid';

/** A closed outline as [longitude, latitude] points. The first may or may not be repeated at the end. */
export type Ring = readonly (readonly number[])[];

/** Polygons with holes, in flat arrays under a spatial index. */
export class PolygonSet {
  readonly bounds: Bounds;

  constructor(
    /** What each polygon is: a cover class, or how a building's height is known. */
    readonly codes: Uint8Array,
    readonly amounts: Float32Array,
    /** Polygon i has the rings from `firstRings[i]` up to `firstRings[i + 1]`, the outer one first. */
    readonly firstRings: Uint32Array,
    /** Likewise where each ring starts in `points`, which alternates longitude and latitude. */
    readonly ringOffsets: Uint32Array,
    readonly points: Float64Array,
    private readonly index: Flatbush,
  ) {
    this.bounds = { west: index.minX, south: index.minY, east: index.maxX, north: index.maxY };
  }

  get count(): number {
    return this.codes.length;
  }

  get bytes(): number {
    return this.points.byteLength + this.index.data.byteLength + 4 * this.ringOffsets.length + 9 * this.count;
  }

  /** Visits the polygons whose boxes touch `bounds`, each with the multiple of 360° that moves it there. */
  visit({ west, south, east, north }: Bounds, visitor: (polygon: number, lonShiftDeg: number) => void): void {
    for (const lonShiftDeg of lonShiftsBetween({ west, south, east, north }, this.bounds)) {
      for (const polygon of this.index.search(west - lonShiftDeg, south, east - lonShiftDeg, north))
        visitor(polygon, lonShiftDeg);
    }
  }

  rings(polygon: number, lonShiftDeg: number): number[][][] {
    const rings: number[][][] = [];
    for (let ring = this.firstRings[polygon]; ring < this.firstRings[polygon + 1]; ring++) {
      const points: number[][] = [];
      for (let i = this.ringOffsets[ring]; i < this.ringOffsets[ring + 1]; i += 2) {
        points.push([this.points[i] + lonShiftDeg, this.points[i + 1]]);
      }
      rings.push(points);
    }
    return rings;
  }
}

export class PolygonSetBuilder {
  private readonly codes: number[] = [];
  private readonly amounts: number[] = [];
  private readonly firstRings = [0];
  private readonly ringOffsets = [0];
  private readonly points: number[] = [];

  /** Longitudes are kept near the first one, so that data on both sides of 180° stays in one piece. */
  add(rings: readonly Ring[], code: number, amount: number): void {
    const { points } = this;
    const outerLon = unwrapLon(rings[0][0][0], points[0] ?? rings[0][0][0]);
    for (const ring of rings) {
      const last = ring[ring.length - 1];
      const count = last[0] === ring[0][0] && last[1] === ring[0][1] ? ring.length - 1 : ring.length;
      for (let i = 0, lon = outerLon; i < count; i++) {
        lon = unwrapLon(ring[i][0], lon);
        points.push(lon, ring[i][1]);
      }
      this.ringOffsets.push(points.length);
    }
    this.firstRings.push(this.ringOffsets.length - 1);
    this.codes.push(code);
    this.amounts.push(amount);
  }

  /** Undefined if nothing was added. */
  finish(): PolygonSet | undefined {
    const { codes, firstRings, ringOffsets, points } = this;
    if (codes.length === 0) return undefined;
    const index = new Flatbush(codes.length);
    for (let polygon = 0; polygon < codes.length; polygon++) {
      const start = ringOffsets[firstRings[polygon]];
      const box = { west: points[start], east: points[start], south: points[start + 1], north: points[start + 1] };
      for (let i = start; i < ringOffsets[firstRings[polygon] + 1]; i += 2) {
        box.west = Math.min(box.west, points[i]);
        box.east = Math.max(box.east, points[i]);
        box.south = Math.min(box.south, points[i + 1]);
        box.north = Math.max(box.north, points[i + 1]);
      }
      index.add(box.west, box.south, box.east, box.north);
    }
    index.finish();
    return new PolygonSet(
      new Uint8Array(codes),
      new Float32Array(this.amounts),
      new Uint32Array(firstRings),
      new Uint32Array(ringOffsets),
      new Float64Array(points),
      index,
    );
  }
}
