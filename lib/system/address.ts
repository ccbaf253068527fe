/** The addresses of the System page. */

export type Place =
  { kind: 'view'; id?: string } | { kind: 'system'; table: string } | { kind: 'user'; database: string; table: string };

export function readPlace(query: Pick<URLSearchParams, 'get'>): Place {
  const [database, table] = [query.get('database'), query.get('table')];
  if (!table) return { kind: 'view', id: query.get('view') || undefined };
  if (!database || database === 'system') return { kind: 'system', table: table.replace(/^system\./, '') };
  return { kind: 'user', database, table };
}

export function viewAddress(view: string): string {
  return `/system/?${new URLSearchParams({ view })}`;
}

export function tableAddress(database: string, table: string): string {
  return `/system/?${new URLSearchParams(database === 'system' ? { table } : { database, table })}`;
}
