import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const TESTS = ['**/*.test.{ts,tsx}', 'e2e/**'];
const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const ROUTES = { group: ['@/app/*', '**/app/*'], message: 'Imports flow app -> components -> lib.' };
const VIEWS = {
  group: ['@/components/*', '**/components/*', 'react', 'react-dom', 'next/*', 'monaco-editor', 'monaco-editor/*'],
  message: 'lib is plain TypeScript: no components, React or Monaco.',
};
const ROOTED = {
  group: ['next/link', 'next/navigation'],
  importNames: ['default', 'useRouter'],
  message: 'The site may be under a sub-path: use SiteLink or useGoTo.',
};
const NODE = { group: ['node:*', '@/lib/launcher/*'], message: 'Only lib/launcher runs in Node.' };

export default defineConfig(
  globalIgnores(['.next', '.cache', 'out', 'dist', 'public/*/', 'test-results', 'next-env.d.ts']),
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/ignore': ['node_modules'],
      'import-x/resolver-next': [
        createNodeResolver({ extensions: ['.ts', '.tsx', '.js'], alias: { '@': [import.meta.dirname] } }),
      ],
    },
    rules: {
      eqeqeq: 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      // With noUncheckedIndexedAccess, `!` is how a loop says that its index is in range.
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['{app,components}/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['components/**'],
    ignores: [...TESTS, 'components/shell/site-link.tsx'],
    rules: forbid(ROUTES, NODE, ROOTED),
  },
  { files: ['lib/**'], ignores: TESTS, rules: forbid(ROUTES, VIEWS, NODE) },
  { files: ['lib/launcher/**'], ignores: TESTS, rules: forbid(ROUTES, VIEWS) },
);
