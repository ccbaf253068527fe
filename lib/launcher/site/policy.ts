/** The Content-Security-Policy. It stands in each page, so that it holds on a host that sets no headers. */
import { createHash } from 'node:crypto';
import { atTopOfHead } from './pages';

const POLICY_TAG = /<meta http-equiv="Content-Security-Policy"[^>]*>/;
const INLINE_SCRIPT = /<script(?: id="\w+")?>(.*?)<\/script>/gs;

function directives(scriptHashes: string[]): string[] {
  return [
    "default-src 'none'",
    `script-src 'self' 'wasm-unsafe-eval' ${scriptHashes.join(' ')}`,
    "worker-src 'self' blob:",
    // Monaco writes its theme into style elements, and places its lines with style attributes.
    "style-src 'self' 'unsafe-inline'",
    // A picture is saved as PNG by drawing its SVG.
    "img-src 'self' data: blob:",
    "font-src 'self'",
    // The user may connect to any server.
    "connect-src 'self' https: http: blob:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
}

/** The page with a policy that allows its own inline scripts and no others. */
export function withPolicy(html: string): string {
  const hashes = [...html.matchAll(INLINE_SCRIPT)].map(
    ([, script]) => `'sha256-${createHash('sha256').update(script!).digest('base64')}'`,
  );
  const tag = `<meta http-equiv="Content-Security-Policy" content="${directives([...new Set(hashes)]).join('; ')}"/>`;
  return atTopOfHead(html.replace(POLICY_TAG, ''), tag);
}
