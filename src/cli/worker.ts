import { parentPort } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { perform } from '../study/run/stages';
import { serveJobs } from '../workers/serve';

// Runs alone, since every thread pays to load whatever is imported here.
if (parentPort)
  serveJobs(nodeEndpoint(parentPort), (progress) => ({
    perform: (name, given) => perform(name, given, { progress }),
  }));
