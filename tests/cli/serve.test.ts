import { once } from 'node:events';
import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { farfield, startFarfield } from '../support/cli';
import { requirePosix } from '../support/platform';

/** Sends the path as it is: `fetch` would tidy away its dots. */
async function statusOf(port, path, method = 'GET') {
  const [response] = await once(request({ host: '127.0.0.1', port, path, method }).end(), 'response');
  response.resume();
  return response.statusCode;
}

async function startServer() {
  const server = startFarfield(['serve', '--port', 0]);
  onTestFinished(() => server.kill());
  const [, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(await once(server.stdout, 'data')));
  return { server, port };
}

test('serve gives the app on loopback and nothing else', async () => {
  const { port } = await startServer();
  expect(await (await fetch(`http://127.0.0.1:${port}/`)).text()).toMatch(/<title>Farfield/);
  const outside = [
    '/../node/cli.js',
    '/%2e%2e/%2e%2e/package.json',
    '/..%2f..%2fpackage.json',
    '/assets/',
    '/%',
    '/%00',
  ];
  for (const path of outside) expect(await statusOf(port, path), path).toBe(404);
  expect(await statusOf(port, '/', 'POST')).toBe(405);

  const second = await farfield(['serve', '--port', port]);
  expect(second).toMatchObject({ code: 1, stderr: expect.stringMatching(/in use; choose another with --port/) });
});

test('serve ends on Ctrl-C, with a connection open', async (context) => {
  requirePosix(context, 'signals');
  const { server, port } = await startServer();
  expect(await statusOf(port, '/')).toBe(200);
  server.kill('SIGINT');
  expect(await once(server, 'close')).toEqual([0, null]);
});
