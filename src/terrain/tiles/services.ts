/** Asks a server for a tile: the platform's `fetch`, or one that first checks that the user allowed the host. */
export type TileFetcher = (url: string, init: { signal: AbortSignal }) => Promise<Response>;

/** Keeps tiles between runs, by their address. Any call may fail; the work goes on without the store. */
export interface TileStore {
  get(url: string): Promise<Uint8Array | undefined>;
  /** A tile put with `keep` was saved for use in the field: it is never dropped to make room, even if put again. */
  put(url: string, bytes: Uint8Array, keep: boolean): Promise<void>;
}

export interface TileServices {
  /** Without it, no tile is used. */
  fetchTile?: TileFetcher;
  tileStore?: TileStore;
  tileTiming?: TileTiming;
}

export interface TileTiming {
  /** The wait before each further try of a tile. */
  retryAfterMs: readonly number[];
  /** How long one try may take, to the last byte. */
  timeoutMs: number;
  /** How long a failed tile, or a server that fails every tile, is left alone. */
  restMs: number;
}

export const DEFAULT_TILE_URL = 'https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png';
