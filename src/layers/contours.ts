import type { MultiPolygon, Position } from 'geojson';
import { clamp, mix } from '../core/math';
import { gridBounds, type Raster } from '../geo/grid';
import type { Threshold } from './threshold';

/** Keeps a boundary off the cell centres, where rings would touch when a value equals the level. */
const NODE_GAP = 1e-3;
/** A grid edge this near the antimeridian, in cells, is taken to lie on it. */
const EDGE_SLACK = 1e-6;

/** The cell centres, with a border of empty nodes that closes every ring. */
interface Lattice {
  lons: number[];
  lats: number[];
  /** Each value's distance past the level: 0 or more is inside, NaN is outside. */
  excess: Float32Array;
}

function paddedLattice({ grid, values }: Raster, { level, below }: Threshold): Lattice {
  const lons = Array.from({ length: grid.columns + 2 }, (_, x) => grid.west + (x - 0.5) * grid.stepLon);
  const lats = Array.from({ length: grid.rows + 2 }, (_, y) => grid.north - (y - 0.5) * grid.stepLat);
  const excess = new Float32Array(lons.length * lats.length).fill(Number.NaN);
  const sign = below ? -1 : 1;
  for (let row = 0; row < grid.rows; row++) {
    const shift = (row + 1) * lons.length + 1 - row * grid.columns;
    for (let i = row * grid.columns; i < (row + 1) * grid.columns; i++) excess[i + shift] = sign * (values[i] - level);
  }
  return { lons, lats, excess };
}

/** The part of a lattice from the meridian `west` to `east`, closed along both and moved by `shiftLon`. */
function sliceLattice({ lons, lats, excess }: Lattice, west: number, east: number, shiftLon: number): Lattice {
  const kept = [west, ...lons.filter((lon) => lon > west && lon < east), east];
  const width = kept.length + 2;
  const sliced = new Float32Array(width * lats.length).fill(Number.NaN);
  const step = lons[1] - lons[0];
  kept.forEach((lon, x) => {
    const position = (lon - lons[0]) / step;
    const left = Math.min(Math.floor(position), lons.length - 2);
    // At the grid's own edge the nearer node is the last real one, not the empty border.
    const nearest = Math.min(Math.max(Math.round(position), 1), lons.length - 2);
    for (let y = 0; y < lats.length; y++) {
      const row = y * lons.length;
      const blend = mix(excess[row + left], excess[row + left + 1], position - left);
      const isCut = x === 0 || x === kept.length - 1;
      sliced[y * width + x + 1] = isCut && !Number.isNaN(blend) ? blend : excess[row + nearest];
    }
  });
  return { lons: [west, ...kept, east].map((lon) => lon + shiftLon), lats, excess: sliced };
}

/** Where the level lies between an inside and an outside node. Beside a cell with no value it is the cell's edge. */
function crossing({ lons, lats, excess }: Lattice, inside: number, outside: number): Position {
  const share = excess[inside] / (excess[inside] - excess[outside]);
  const weight = Number.isFinite(excess[inside] - excess[outside]) ? clamp(share, NODE_GAP, 1 - NODE_GAP) : 0.5;
  const width = lons.length;
  return [
    mix(lons[inside % width], lons[outside % width], weight),
    mix(lats[Math.floor(inside / width)], lats[Math.floor(outside / width)], weight),
  ];
}

/**
 * Marching squares along one ring, with the inside on the left, from the crossing between two neighbouring nodes.
 * Each crossing of a row is marked in `owners`, at its western node, with `owner`.
 */
function followRing(lattice: Lattice, start: [number, number], owners: Int32Array, owner: number): Position[] {
  const { excess } = lattice;
  const width = lattice.lons.length;
  const ring: Position[] = [];
  let [inside, outside] = start;
  do {
    const across = outside - inside;
    const isInRow = across === 1 || across === -1;
    if (isInRow) owners[Math.min(inside, outside)] = owner;
    const point = crossing(lattice, inside, outside);
    const last = ring.at(-1);
    if (!last || last[0] !== point[0] || last[1] !== point[1]) ring.push(point);
    const ahead = isInRow ? -across * width : across / width;
    const left = excess[inside + ahead];
    const right = excess[outside + ahead];
    // At a saddle the mean of the four corners decides whether the two inside ones are joined.
    if (right >= 0 && (left >= 0 || excess[inside] + excess[outside] + left + right >= 0)) inside = outside + ahead;
    else if (left >= 0) {
      inside += ahead;
      outside += ahead;
    } else outside = inside + ahead;
  } while (inside !== start[0] || outside !== start[1]);
  ring.push(ring[0]);
  return ring;
}

/** One scan finds each ring at its north-western end, so a hole belongs to the polygon whose ring was crossed last. */
function tracePolygons(lattice: Lattice): Position[][][] {
  const { excess } = lattice;
  const owners = new Int32Array(excess.length);
  const polygons: Position[][][] = [];
  let owner = 0;
  let wasInside = false;
  for (let i = 1; i < excess.length; i++) {
    const isInside = excess[i] >= 0;
    if (isInside === wasInside) continue;
    wasInside = isInside;
    if (owners[i - 1] !== 0) owner = owners[i - 1];
    else {
      if (isInside) owner = polygons.push([]);
      polygons[owner - 1].push(followRing(lattice, isInside ? [i, i - 1] : [i - 1, i], owners, owner));
    }
  }
  return polygons;
}

/**
 * The area that meets a threshold, cut at the antimeridian with every longitude within ±180 (RFC 7946 §3.1.9).
 * Outer rings are anticlockwise and holes clockwise. Cells without a value are outside.
 */
export function traceContour(raster: Raster, threshold: Threshold): MultiPolygon {
  const { west, east } = gridBounds(raster.grid);
  const slack = EDGE_SLACK * raster.grid.stepLon;
  const firstTurn = Math.floor((west + slack + 180) / 360);
  const lastTurn = Math.floor((east - slack + 180) / 360);
  const turns = Array.from({ length: lastTurn - firstTurn + 1 }, (_, i) => 360 * (firstTurn + i));
  const whole = paddedLattice(raster, threshold);
  const coordinates = turns.flatMap((turn) =>
    tracePolygons(sliceLattice(whole, Math.max(west, turn - 180), Math.min(east, turn + 180), -turn)),
  );
  return { type: 'MultiPolygon', coordinates };
}
