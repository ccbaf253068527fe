export const WELCOME_SQL = 'SELECT 1';
