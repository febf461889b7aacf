import { createServer } from 'node:http';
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

/** Serves the built app as any static host would, under `path`. */
export async function serveBuiltApp(path = '/') {
  const files = sirv('dist/app');
  const server = await listen((request, response) => {
    if (!request.url.startsWith(path)) return response.writeHead(404).end();
    request.url = request.url.slice(path.length - 1);
    return files(request, response);
  });
  return { ...server, url: server.origin + path };
}
