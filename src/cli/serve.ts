import { spawn } from 'node:child_process';
import type { AddressInfo } from 'node:net';
import { type Command, InvalidArgumentError } from 'commander';
import { type BackendOptions, backendOption } from './run';

/** Browser storage belongs to an address, so the port stays the same from one run to the next. */
const DEFAULT_PORT = 4173;

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

function portArgument(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 0 to 65535.');
}

function openBrowser(url: string): void {
  const opener = spawn(OPENERS[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true });
  opener.on('error', () => console.error('note: no browser could be started; open the address yourself')).unref();
}

async function run({ port, open, backend }: BackendOptions & { port: number; open?: boolean }): Promise<void> {
  const { LOOPBACK, serveApp } = await import('../node/server');
  const server = await serveApp(port);
  const query = backend === 'auto' ? '' : `?backend=${backend}`;
  const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${query}`;
  const stop = (): void => {
    server.close();
    server.closeAllConnections();
  };
  process.once('SIGINT', stop).once('SIGTERM', stop);
  console.log(`Farfield is at ${url}`);
  if (open && process.stdout.isTTY) openBrowser(url);
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the app on 127.0.0.1, until Ctrl-C')
    .option('--port <number>', '0 takes any free port', portArgument, DEFAULT_PORT)
    .option('--open', 'open it in the browser, when run from a terminal')
    .addOption(backendOption())
    .action(run);
}
