import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { InputError } from '../core/errors';
import { packageFile } from './host';

export const LOOPBACK = '127.0.0.1';

const CAUSES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'it is in use; choose another with --port',
  EACCES: 'permission denied; choose one above 1023',
};

/** Serves the built app to this machine alone. The files are listed once, so no request can name any other. */
export async function serveApp(port: number): Promise<Server> {
  const folder = fileURLToPath(packageFile('dist/app'));
  if (!existsSync(`${folder}/index.html`)) throw new InputError('the app has not been built; run npm run build');
  const files = sirv(folder, {
    etag: true,
    setHeaders: (response) => {
      response.setHeader('Cache-Control', 'no-cache').setHeader('X-Content-Type-Options', 'nosniff');
    },
  });
  const server = createServer((request, response) => {
    if (request.method === 'GET' || request.method === 'HEAD') files(request, response);
    else response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  });
  await new Promise<void>((resolve, reject) => {
    server.once('error', ({ code = '', message }: NodeJS.ErrnoException) =>
      reject(new InputError(`cannot listen on port ${port}: ${CAUSES[code] ?? message}`)),
    );
    server.listen(port, LOOPBACK, resolve);
  });
  return server;
}
