import { existsSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { InputError, messageOf } from '../../base/errors';
import { numberIn } from '../../study/settings/codecs';
import { parsedFlag, type Command } from '../flags';
import { print, printNotes } from '../output';

const HOST = '127.0.0.1';
/** Browser storage belongs to an address, so a fixed port is what lets saved work outlast a restart. */
const DEFAULT_PORT = 5317;
const PORTS_TO_TRY = 20;

function listen(server: Server, port: number): Promise<void> {
  return new Promise((resolve, reject) => server.once('error', reject).listen(port, HOST, resolve));
}

async function listenFrom(server: Server, first: number): Promise<void> {
  for (let port = first; port < first + PORTS_TO_TRY && port <= 65_535; port++) {
    try {
      await listen(server, port);
      if (port !== first) printNotes([`Port ${first} is in use, so this is port ${port}.`]);
      return;
    } catch (error) {
      server.removeAllListeners('listening');
      if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') continue;
      throw new InputError(`Can’t listen on port ${port} (${messageOf(error)}). Choose another with --port.`);
    }
  }
  throw new InputError(`Port ${first} and those after it are in use. Choose another with --port.`);
}

/** Answers from the folder as it is now, since a build may replace it at any moment. */
function filesIn(site: string): RequestListener {
  const files = sirv(site, {
    dev: true,
    etag: true,
    setHeaders: (response) => response.setHeader('X-Content-Type-Options', 'nosniff'),
    onNoMatch(_, response) {
      if (existsSync(join(site, 'index.html'))) response.writeHead(404).end();
      else response.writeHead(503, { 'Retry-After': 5 }).end('The app is being rebuilt. Reload in a moment.');
    },
  });
  return (request, response) => {
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return void response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    // sirv catches nothing, and a file may go between its finding and its reading it.
    response.on('pipe', (file) => file.on('error', () => response.destroy()));
    try {
      files(request, response);
    } catch {
      response.destroy();
    }
  };
}

export const serve: Command = {
  operands: [],
  summary: 'Serve the app on this computer and print its address',
  flags: {
    port: { value: 'N', help: `${DEFAULT_PORT} by default, or the next free one; 0 lets the system choose.` },
  },
  async run(_, flags) {
    const site = fileURLToPath(new URL(/* @vite-ignore */ '../site', import.meta.url));
    if (!existsSync(site)) throw new InputError('The app hasn’t been built. Run npm run build.');
    const server = createServer(filesIn(site));
    await listenFrom(server, parsedFlag(flags, 'port', numberIn(0, 65_535)) ?? DEFAULT_PORT);
    print(`KFC Explorer is at http://${HOST}:${(server.address() as AddressInfo).port}/\n`);
  },
};
