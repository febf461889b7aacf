import { encode } from 'fast-png';
import { onTestFinished } from 'vitest';
import { listen } from './static-server';

/** A Terrarium tile with `heightAt(lat, lon)` at the centre of each pixel, and a rim of its neighbours' if padded. */
export function terrariumTile({ z, x, y }, heightAt, size = 256, padding = 0) {
  const width = size + 2 * padding;
  const data = new Uint8Array(3 * width * width);
  const share = (tile, pixel) => (tile + (pixel - padding + 0.5) / size) / 2 ** z;
  for (let row = 0, i = 0; row < width; row++) {
    const lat = (Math.atan(Math.sinh(Math.PI * (1 - 2 * share(y, row)))) * 180) / Math.PI;
    for (let column = 0; column < width; column++) {
      const packed = Math.round((heightAt(lat, 360 * share(x, column) - 180) + 32_768) * 256);
      for (const shift of [16, 8, 0]) data[i++] = packed >> shift;
    }
  }
  return encode({ width, height: width, data, channels: 3 }, { zlib: { level: 1 } });
}

/**
 * A tile server on 127.0.0.1 for the length of one test. `answer(tile, response, count)` gives the bytes of a tile, or
 * nothing if it dealt with the response itself; `count` says how often that tile has been asked for. It can be replaced.
 */
export async function tileServer(answer) {
  const mock = { answer, asked: [] };
  const server = await listen((request, response) => {
    const [z, x, y] = request.url.match(/\d+/g)?.map(Number) ?? [];
    mock.asked.push(request.url);
    response.setHeader('access-control-allow-origin', '*');
    const bytes = mock.answer({ z, x, y }, response, mock.asked.filter((url) => url === request.url).length);
    if (bytes instanceof Uint8Array) response.end(bytes);
  });
  onTestFinished(server.close);
  return Object.assign(mock, server, { url: `${server.origin}/{z}/{x}/{y}.png` });
}
