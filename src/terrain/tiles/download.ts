import { isInputError, messageOf } from '../../core/errors';
import { megabytes } from '../../core/format';
import type { TileFetcher, TileTiming } from './services';

export const DEFAULT_TIMING: TileTiming = { retryAfterMs: [250, 1000], timeoutMs: 12_000, restMs: 30_000 };

const MAX_TILE_BYTES = 8 * 1024 ** 2;
/** A server that asks for a longer wait than this is not waited for. */
const MAX_RETRY_AFTER_MS = 10_000;

/** Why a tile failed, worded to follow the tile's name. It is `transient` if trying again may help. */
export class TileError extends Error {
  constructor(
    cause: string,
    readonly kind: 'absent' | 'unusable' | 'transient',
    readonly retryAfterMs = 0,
  ) {
    super(cause);
  }
}

function httpError({ status, headers }: Response): TileError {
  if (status === 404 || status === 204) return new TileError(`not found, HTTP ${status}`, 'absent');
  if (status !== 429 && status !== 408 && status < 500) return new TileError(`refused, HTTP ${status}`, 'unusable');
  const asked = headers.get('retry-after') ?? '';
  const waitMs = /^\d+$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked) - Date.now() || 0;
  return new TileError(`${status === 429 ? 'too many requests' : 'server error'}, HTTP ${status}`, 'transient', waitMs);
}

async function readBody(response: Response): Promise<Uint8Array> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const reader = response.body?.getReader();
  let size = 0;
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    size += part.value.length;
    if (size > MAX_TILE_BYTES) throw new TileError(`larger than ${megabytes(MAX_TILE_BYTES)}`, 'unusable');
    chunks.push(part.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

async function requestOnce(fetchTile: TileFetcher, url: string, timeoutMs: number): Promise<Uint8Array> {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), timeoutMs);
  let answered = false;
  try {
    const response = await fetchTile(url, { signal: stop.signal });
    answered = true;
    if (response.status !== 200) throw httpError(response);
    return await readBody(response);
  } catch (error) {
    if (error instanceof TileError) throw error;
    if (isInputError(error)) throw new TileError(messageOf(error), 'unusable');
    if (stop.signal.aborted) throw new TileError(`no answer within ${timeoutMs / 1000} s`, 'transient');
    throw new TileError(answered ? 'the download broke off' : 'the server cannot be reached', 'transient');
  } finally {
    clearTimeout(timer);
    // Frees the connection of an answer that was not read to its end.
    stop.abort();
  }
}

/** Downloads and decodes a tile, and tries again after a transient failure. Throws a `TileError`. */
export async function downloadTile<Tile>(
  fetchTile: TileFetcher,
  url: string,
  decode: (bytes: Uint8Array) => Promise<Tile>,
  timing: TileTiming,
): Promise<{ bytes: Uint8Array; tile: Tile }> {
  for (let attempt = 0; ; attempt++) {
    try {
      const bytes = await requestOnce(fetchTile, url, timing.timeoutMs);
      return { bytes, tile: await decode(bytes) };
    } catch (error) {
      const isTransient = error instanceof TileError && error.kind === 'transient';
      if (!isTransient || attempt >= timing.retryAfterMs.length || error.retryAfterMs > MAX_RETRY_AFTER_MS) throw error;
      await new Promise((resolve) => setTimeout(resolve, Math.max(timing.retryAfterMs[attempt], error.retryAfterMs)));
    }
  }
}
