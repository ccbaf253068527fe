import type { NextConfig } from 'next';

const config: NextConfig = {
  output: 'export',
  trailingSlash: true,
  devIndicators: false,
  // `npm run typecheck` does this, and a user's first `npm start` need not wait for it.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: import.meta.dirname },
  experimental: { turbopackFileSystemCacheForBuild: true },
};

export default config;
