export function titleFromSql(sql: string): string {
  return sql.trim().slice(0, 32) || 'New query';
}
