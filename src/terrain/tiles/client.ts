import type { Cache } from '../../core/cache';
import { InputError, messageOf } from '../../core/errors';
import { DEFAULT_TIMING, downloadTile, TileError } from './download';
import type { TileServices, TileTiming } from './services';

/** After this many tiles in a row have failed, their server is taken to be down. */
const FAILURES_BEFORE_BACKOFF = 6;
const MAX_FAILURES_REMEMBERED = 10_000;

/** How the bytes of one tile become something to use. `decode` throws a `TileError`. */
export interface TileFormat<Tile> {
  decode(bytes: Uint8Array): Promise<Tile>;
  bytesOf(tile: Tile): number;
  /** Set for tiles whose terms of use do not allow collecting them. */
  neverStored?: boolean;
}

interface Failure {
  error: TileError;
  untilMs: number;
}

export function hostName(template: string): string {
  return URL.canParse(template) ? new URL(template).host : template;
}

/** Gets tiles from memory, then the store, then the network. It backs off from a server that keeps failing. */
export class TileClient {
  /** Why the store last failed to take a tile, until it takes one again. */
  storeFault: string | undefined;
  private readonly timing: TileTiming;
  private readonly failures = new Map<string, Failure>();
  private readonly failuresInARow = new Map<string, number>();

  constructor(
    private readonly services: TileServices,
    private readonly cache: Cache,
  ) {
    this.timing = services.tileTiming ?? DEFAULT_TIMING;
  }

  get isAvailable(): boolean {
    return this.services.fetchTile !== undefined;
  }

  /** A download is never cancelled, since the request that replaces a cancelled one mostly needs the same tiles. */
  get<Tile>(url: string, format: TileFormat<Tile>): Promise<Tile> {
    return this.cache.get(url, () => this.load(url, format), format.bytesOf);
  }

  /** The tile if the store has a readable copy. */
  async stored<Tile>(url: string, format: TileFormat<Tile>): Promise<{ bytes: Uint8Array; tile: Tile } | undefined> {
    try {
      const bytes = await this.services.tileStore?.get(url);
      return bytes && { bytes, tile: await format.decode(bytes) };
    } catch {
      // A blocked store or a damaged copy costs one download, which then replaces the copy.
      return undefined;
    }
  }

  /** Saves a tile for good, and gives its size. */
  async keep<Tile>(url: string, format: TileFormat<Tile>): Promise<number> {
    const { tileStore } = this.services;
    if (!tileStore) throw new InputError('tiles cannot be kept: there is no storage for them');
    const { bytes } = (await this.stored(url, format)) ?? (await this.request(url, format));
    await tileStore.put(url, bytes, true).catch((error) => {
      throw new InputError(`tiles cannot be kept: ${messageOf(error)}`);
    });
    return bytes.length;
  }

  /** Lets every failed tile be asked for again at once. Says whether there was one. */
  forgetFailures(): boolean {
    const hadFailures = this.failures.size > 0;
    this.failures.clear();
    this.failuresInARow.clear();
    return hadFailures;
  }

  private async load<Tile>(url: string, format: TileFormat<Tile>): Promise<Tile> {
    // A tile that failed a moment ago was not in the store either.
    this.throwIfBackingOff(url);
    if (format.neverStored) return (await this.request(url, format)).tile;
    const stored = await this.stored(url, format);
    if (stored) return stored.tile;
    const { bytes, tile } = await this.request(url, format);
    try {
      await this.services.tileStore?.put(url, bytes, false);
      this.storeFault = undefined;
    } catch (error) {
      this.storeFault = messageOf(error);
    }
    return tile;
  }

  private throwIfBackingOff(urlOrHost: string): void {
    const failure = this.failures.get(urlOrHost);
    if (failure && performance.now() < failure.untilMs) throw failure.error;
  }

  private async request<Tile>(url: string, format: TileFormat<Tile>): Promise<{ bytes: Uint8Array; tile: Tile }> {
    const { fetchTile } = this.services;
    if (!fetchTile) throw new TileError('the network is not in use', 'unusable');
    const host = hostName(url);
    this.throwIfBackingOff(host);
    try {
      const answer = await downloadTile(fetchTile, url, format.decode, this.timing);
      this.failuresInARow.delete(host);
      return answer;
    } catch (error) {
      if (error instanceof TileError) this.remember(url, host, error);
      throw error;
    }
  }

  private remember(url: string, host: string, error: TileError): void {
    if (this.failures.size >= MAX_FAILURES_REMEMBERED) this.failures.clear();
    const failure = { error, untilMs: performance.now() + Math.max(this.timing.restMs, error.retryAfterMs) };
    this.failures.set(url, failure);
    if (error.kind !== 'transient') return;
    const count = (this.failuresInARow.get(host) ?? 0) + 1;
    this.failuresInARow.set(host, count);
    if (count >= FAILURES_BEFORE_BACKOFF) this.failures.set(host, failure);
  }
}
