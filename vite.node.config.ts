import { defineConfig } from 'vite';
import { collectLicences, emitLicences } from './vite.licences.ts';

/** The command line and the library. Their dependencies are bundled, so the package installs nothing else. */
export default defineConfig({
  publicDir: false,
  plugins: [collectLicences(), emitLicences('licences.txt')],
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: 'dist/node',
    target: 'node20',
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', worker: 'src/cli/worker.ts', index: 'src/index.ts' },
      // Top-level constants must stay constants: see src/kfc/consensus/workspace.ts.
      output: { topLevelVar: false, chunkFileNames: '[name]-[hash].js' },
    },
  },
});
