import { readFileSync, realpathSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import Papa from 'papaparse';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { SAMPLES } from './src/data/samples.ts';
import { MADE_UP } from './src/data/simulation/made-up.ts';
import { collectLicences, emitLicences } from './vite.licences.ts';

const CONTENT_SECURITY_POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:";

/** In the page itself, so that it holds on any static host. The dev server needs inline scripts, and goes without. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY },
      injectTo: 'head-prepend',
    },
  ],
};

/** Deferred scripts run in order, so this one is listening by the time that the app fails to. */
const startCheck: Plugin = {
  name: 'start-check',
  apply: 'build',
  transformIndexHtml: {
    order: 'post',
    handler: (html) =>
      html.replace('<script type="module"', '<script defer src="./start-check.js"></script>$&'),
  },
};

/** The package's `exports` hides its data folder, so the files are read by path. */
function sampleCsv(id: string, file: string | null): string {
  if (file === null) return Papa.unparse(MADE_UP[id]());
  const text = readFileSync(new URL(`node_modules/vega-datasets/data/${file}`, import.meta.url), 'utf8');
  return file.endsWith('.json') ? Papa.unparse(JSON.parse(text)) : text;
}

const samples: Plugin = {
  name: 'samples',
  configureServer({ middlewares }) {
    for (const [id, { file }] of Object.entries(SAMPLES)) {
      middlewares.use(`/samples/${id}.csv`, (_, response) => response.end(sampleCsv(id, file)));
    }
  },
  generateBundle() {
    for (const [id, { file }] of Object.entries(SAMPLES)) {
      this.emitFile({ type: 'asset', fileName: `samples/${id}.csv`, source: sampleCsv(id, file) });
    }
  },
};

const offline = VitePWA({
  injectRegister: false,
  manifest: {
    name: 'KFC Explorer',
    short_name: 'KFC Explorer',
    theme_color: '#ffffff',
    icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
  },
  workbox: {
    globPatterns: ['**/*.{html,js,css,csv,txt,woff2}'],
    // On a shared host, other pages lie under our path, and other copies' caches have our path in their names.
    navigateFallback: null,
    cleanupOutdatedCaches: false,
    // A link may come with a query, such as a course site's tracking. It is still our page.
    ignoreURLParametersMatching: [/./],
    clientsClaim: true,
    inlineWorkboxRuntime: true,
  },
});

/** Both the page and the workers use the WebAssembly module. As a script of its own it has one name, and is fetched once. */
const LOOPS = { name: 'loops', test: /compiled-loops/, priority: 9 };

/** Each of these brings all that it imports. Forty small scripts would queue before the workers', and pack worse. */
const FIRST_SCRIPTS = [
  { name: 'frame', tags: ['$initial' as const], priority: 3 },
  { name: 'controls', test: /shell.Rail/, priority: 2 },
  { name: 'explore', test: /ExploreView/, priority: 1 },
];

export default defineConfig({
  base: './',
  // Plotly's modules expect Node's `global`.
  define: { global: 'globalThis' },
  plugins: [
    react(),
    contentSecurityPolicy,
    startCheck,
    samples,
    collectLicences(),
    emitLicences('licences.txt'),
    offline,
  ],
  // Git worktrees may link to one node_modules: each keeps its own cache, and may serve what the link points to.
  cacheDir: '.cache/vite',
  server: { host: '127.0.0.1', fs: { allow: ['.', realpathSync('node_modules')] } },
  worker: {
    format: 'es',
    plugins: () => [collectLicences()],
    // V8 compiles a top-level constant into the loops that use it, but must look up a var each time.
    rolldownOptions: {
      checks: { bundlerTimings: false },
      output: {
        topLevelVar: false,
        minify: { compress: false, mangle: true },
        codeSplitting: { groups: [LOOPS, { name: 'engine', tags: ['$initial'] }] },
      },
    },
  },
  // The policy allows no fonts as data: addresses.
  build: {
    outDir: 'dist/site',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1300,
    reportCompressedSize: false,
    rolldownOptions: {
      checks: { bundlerTimings: false },

      output: {
        topLevelVar: false,
        codeSplitting: { groups: [LOOPS, ...FIRST_SCRIPTS] },
      },
    },
  },
});
