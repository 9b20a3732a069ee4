import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The data's path. A folder imports only from those before it. */
const LAYERS = ['base', 'kfc', 'data', 'study', 'library', 'workers', 'state', 'ui', 'cli'];
const PORTABLE = ['base', 'kfc', 'data', 'study', 'library'];

const UNSEEDED = { object: 'Math', property: 'random', message: 'Pass in a seeded generator.' };

/** ECMAScript lets each engine approximate these in its own way. It fixes the result of Math.sqrt. */
const INEXACT = `acos acosh asin asinh atan atan2 atanh cbrt cos cosh exp expm1 hypot
  log log10 log1p log2 pow sin sinh tan tanh`.split(/\s+/);
const USE_PORTABLE = 'Engines round it differently. Use base/math/portable.';

/** Whatever reaches a score has the same bits in every engine, locale and time zone. */
const sameEverywhere = {
  files: PORTABLE.map((layer) => `src/${layer}/**`),
  // AssemblyScript's Math is compiled into the module.
  ignores: ['src/base/math/assembly/**'],
  rules: {
    'no-restricted-properties': [
      'error',
      UNSEEDED,
      ...INEXACT.map((property) => ({ object: 'Math', property, message: USE_PORTABLE })),
      { object: 'Date', property: 'parse', message: 'Engines read dates differently. Use Date.UTC.' },
    ],
    'no-restricted-syntax': [
      'error',
      { selector: '[operator="**"], [operator="**="]', message: USE_PORTABLE },
      {
        selector: [
          'CallExpression[callee.property.name="localeCompare"][arguments.length<2]',
          'CallExpression[callee.property.name=/^toLocale/][arguments.length=0]',
          'NewExpression[callee.object.name="Intl"][arguments.length=0]',
        ].join(),
        message: 'Name a locale, or the result depends on the machine.',
      },
      {
        selector: 'CallExpression[callee.property.name=/^[gs]et(FullYear|Month|Date|Day|Hours|Minutes)$/]',
        message: 'Use the UTC form, or the result depends on the time zone.',
      },
    ],
  },
};

/** Validation loads only with a model file. Its types must also stay out of the library's, whose users lack valibot. */
const schemasApart = {
  files: ['src/**'],
  ignores: ['**/*schema.ts', '**/schema/**', '**/model-file.ts'],
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: '^valibot$|schema($|/)', message: 'Only schemas and model-file.ts import these.' },
        ],
      },
    ],
  },
};

function layerRules(layer, index) {
  const later = LAYERS.slice(index + 1);
  const patterns = [];
  if (later.length > 0) {
    patterns.push({ regex: `^(\\.\\./)+(${later.join('|')})/`, message: `${layer}/ is below that folder.` });
  }
  if (layer !== 'cli') patterns.push({ regex: '^node:', message: 'Only cli/ may use Node.' });
  if (PORTABLE.includes(layer)) {
    patterns.push({ regex: '^(react|zustand|plotly)', message: `${layer}/ runs without a page.` });
  }
  const pageGlobals = PORTABLE.includes(layer) ? ['window', 'document', 'process'] : [];
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...pageGlobals],
    },
  };
}

export default tseslint.config(
  { ignores: ['.cache', 'dist', 'test-results', 'src/base/math/compiled-loops.ts'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['src/**/*.{ts,tsx}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      'no-restricted-properties': ['error', UNSEEDED],
    },
  },
  {
    files: ['src/ui/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  LAYERS.map(layerRules),
  sameEverywhere,
  schemasApart,
);
