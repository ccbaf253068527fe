import type { NextConfig } from 'next';
import { monacoPath } from './scripts/monaco-path';

const config: NextConfig = {
  output: 'export',
  trailingSlash: true,
  devIndicators: false,
  // `npm run typecheck` does this, and a user's first `npm start` need not wait for it.
  typescript: { ignoreBuildErrors: true },
  env: { MONACO_PATH: monacoPath() },
  turbopack: {
    root: import.meta.dirname,
    resolveAlias: { 'monaco-editor/editor.js': './components/editor/monaco-loaded.ts' },
  },
  experimental: {
    turbopackFileSystemCacheForBuild: true,
    // A page's styles are put into it, so it should get few but its own.
    cssChunking: { type: 'graph', requestCost: 2000 },
  },
};

export default config;
