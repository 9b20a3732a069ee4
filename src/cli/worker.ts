import { parentPort } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { perform } from '../study/run/stages';
import { unpacker } from '../workers/keeping';
import { serveJobs } from '../workers/serve';

const unpack = unpacker();

// Runs alone, since every thread pays to load whatever is imported here.
if (parentPort)
  serveJobs(nodeEndpoint(parentPort), (progress) => ({
    perform: (name, parcel) => perform(name, unpack(parcel), { progress }),
  }));
