/** What a closing page still has to tell its engines. No timer or promise outlives the page, so each acts at once. */
const farewells = new Set<(mayReturn: boolean) => void>();

// Outside a page there is no such event. The set is copied, since one farewell may withdraw another that is still due.
globalThis.addEventListener?.('pagehide', ({ persisted }) => [...farewells].forEach((farewell) => farewell(persisted)));

/** `mayReturn`: the browser keeps the page, for Back to show it again. Returns the way to withdraw `farewell`. */
export function onPageClose(farewell: (mayReturn: boolean) => void): () => void {
  farewells.add(farewell);
  return () => void farewells.delete(farewell);
}
