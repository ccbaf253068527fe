/** `npm run dev`: the launcher, with Next's development server in place of the static export. */
import next from 'next';
import { main } from '@/lib/launcher/cli';

process.env.NEXT_TELEMETRY_DISABLED = '1';
const app = next({ dev: true, hostname: '127.0.0.1' });
await app.prepare();
// Next attaches its reload socket to the server that the first request arrives on.
const handle = app.getRequestHandler();
await main({ handle: (request, response) => void handle(request, response) });
