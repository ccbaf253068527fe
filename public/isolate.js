/**
 * A service worker that adds the cross-origin isolation headers on a host that does not send them. It is installed only
 * when the user turns threads on, and it stores nothing.
 */
const ISOLATED = ['document', 'worker'];

addEventListener('install', () => self.skipWaiting());

addEventListener('fetch', (event) => {
  const { request } = event;
  if (!ISOLATED.includes(request.destination)) return;
  event.respondWith(
    fetch(request).then((response) => {
      // A redirect cannot be read or changed; the request that follows it comes here too.
      if (response.status === 0) return response;
      const headers = new Headers(response.headers);
      headers.set('Cross-Origin-Opener-Policy', 'same-origin');
      headers.set('Cross-Origin-Embedder-Policy', 'credentialless');
      return new Response(response.body, { status: response.status, statusText: response.statusText, headers });
    }),
  );
});
