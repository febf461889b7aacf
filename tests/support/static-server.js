import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import sirv from 'sirv';

/** An HTTP server on a free port of 127.0.0.1. */
export async function listen(handler) {
  const server = createServer(handler);
  await new Promise((ready) => server.listen(0, '127.0.0.1', ready));
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/** Serves the built app as any static host would, under `path`. `served` collects the files that were asked for. */
export async function serveBuiltApp(path = '/', headers = {}) {
  const files = sirv('dist/app', { setHeaders: (response) => response.setHeaders(new Map(Object.entries(headers))) });
  const served = new Set();
  const server = await listen((request, response) => {
    if (!request.url.startsWith(path)) return response.writeHead(404).end();
    request.url = request.url.slice(path.length - 1);
    served.add(request.url.split('?')[0].slice(1) || 'index.html');
    return files(request, response);
  });
  return { ...server, served, url: server.origin + path };
}

/** What those files weigh gzipped, in thousands of bytes, leaving out terrain. */
export function gzippedKb(served) {
  const paths = [...served].filter((name) => !name.startsWith('data/terrain/')).map((name) => `dist/app/${name}`);
  return paths.filter(existsSync).reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0) / 1000;
}
