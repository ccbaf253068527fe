import type { SystemViewDefinition } from './model';

export const access: SystemViewDefinition = {
  id: 'access',
  question: 'Who may do what?',
  summary: 'Users, roles, grants, row policies and quotas.',
  sections: [
    {
      title: 'Your grants',
      table: 'grants',
      sql: () => ['SHOW GRANTS'],
      oneServer: 'These are your grants on this server.',
      empty: 'This login has been granted nothing.',
      draw: { as: 'table' },
    },
    {
      title: 'Users',
      table: 'users',
      sql: ({ from, host }) => [
        `SELECT ${host}name, auth_type, host_ip, host_names, default_roles_all, default_roles_list, storage
FROM ${from}
ORDER BY name`,
      ],
      empty: 'This login sees no user.',
      draw: { as: 'table' },
    },
    {
      title: 'Roles',
      table: 'roles',
      sql: ({ from, host }) => [`SELECT ${host}name, storage\nFROM ${from}\nORDER BY name`],
      empty: 'There is no role.',
      draw: { as: 'table' },
    },
    {
      title: 'Who holds which role',
      table: 'role_grants',
      sql: ({ from, host }) => [
        `SELECT ${host}coalesce(user_name, role_name) AS grantee, if(user_name IS NULL, 'role', 'user') AS kind,
  granted_role_name AS role, granted_role_is_default AS is_default, with_admin_option
FROM ${from}
ORDER BY grantee, role`,
      ],
      empty: 'Nobody has been given a role.',
      draw: { as: 'table' },
    },
    {
      title: 'Grants',
      note: 'A “revoke” row takes back part of a wider grant.',
      table: 'grants',
      sql: ({ from, host, byHost }) => [
        `SELECT ${host}coalesce(user_name, role_name) AS grantee, if(user_name IS NULL, 'role', 'user') AS kind,
  if(is_partial_revoke, 'revoke', 'grant') AS effect,
  concat(ifNull(database, '*'), '.', ifNull(table, '*'), ifNull(concat(' (', column, ')'), '')) AS target,
  arrayStringConcat(arraySort(groupUniqArray(toString(access_type))), ', ') AS privileges, grant_option
FROM ${from}
GROUP BY ${byHost}grantee, kind, effect, target, grant_option
ORDER BY grantee, target`,
      ],
      empty: 'Nothing has been granted.',
      draw: { as: 'table' },
    },
    {
      title: 'Row policies',
      table: 'row_policies',
      sql: ({ from, host }) => [
        `SELECT ${host}short_name, database, table, select_filter, is_restrictive, apply_to_all, apply_to_list, apply_to_except
FROM ${from}
ORDER BY database, table, short_name`,
      ],
      empty: 'No policy limits the rows that anyone sees.',
      draw: { as: 'table' },
    },
    {
      title: 'Quotas',
      note: 'Use in the current interval, beside each limit. NULL is no limit.',
      table: 'quotas_usage',
      sql: ({ from, host }) => [
        `SELECT ${host}quota_name, quota_key, duration, queries, max_queries, errors, max_errors,
  read_rows, max_read_rows, execution_time, max_execution_time
FROM ${from}
ORDER BY quota_name, quota_key, duration`,
      ],
      empty: 'No quota is in use.',
      draw: { as: 'table' },
    },
  ],
};
