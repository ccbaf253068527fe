import type { Section, SystemViewDefinition } from './model';

function changed(section: Pick<Section, 'title' | 'note' | 'table' | 'empty'>): Section {
  return {
    ...section,
    sql: ({ from, host }) =>
      [
        ['`default`, description', ' AND value != `default`'],
        ['description', ''],
        ['changed', ''],
      ].map(
        ([columns, differs]) =>
          `SELECT ${host}name, value, ${columns}\nFROM ${from}\nWHERE changed${differs}\nORDER BY name`,
      ),
    draw: { as: 'table', hidden: ['changed'] },
  };
}

export const settings: SystemViewDefinition = {
  id: 'settings',
  question: 'What differs from the defaults?',
  summary: 'Query, server and MergeTree settings that have been changed.',
  sections: [
    changed({
      title: 'Query settings',
      note: 'As they are for this login. A tab’s own settings are not among them.',
      table: 'settings',
      empty: 'Every query setting has its default.',
    }),
    changed({ title: 'Server settings', table: 'server_settings', empty: 'Every server setting has its default.' }),
    changed({
      title: 'MergeTree settings',
      note: 'For the whole server. A table may set its own.',
      table: 'merge_tree_settings',
      empty: 'Every MergeTree setting has its default.',
    }),
  ],
};
