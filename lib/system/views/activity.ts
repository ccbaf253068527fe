import { LIVE_MS, SLOW_LIVE_MS, type SqlForms, type SystemViewDefinition } from './model';

function figures(nameColumn: string): SqlForms {
  return ({ from, host }) =>
    [', description', ''].map(
      (description) => `SELECT ${host}${nameColumn} AS name, value${description}\nFROM ${from}`,
    );
}

export const activity: SystemViewDefinition = {
  id: 'activity',
  question: 'How busy is the server?',
  summary: 'Errors, events and metrics, as live rates.',
  sections: [
    {
      title: 'Errors',
      note: 'Counted since the server started, with the last message of each. Not every one fails a query.',
      table: 'errors',
      sql: ({ from, host, byHost }) =>
        [', argMax(last_error_message, last_error_time) AS description', ''].map(
          (message) => `SELECT ${host}name, sum(value) AS value${message}\nFROM ${from}\nGROUP BY ${byHost}name`,
        ),
      empty: 'There has been no error since the server started.',
      refreshMs: LIVE_MS,
      draw: { as: 'counters' },
    },
    {
      title: 'Events',
      note: 'The queries behind this page count too.',
      table: 'events',
      sql: figures('event'),
      empty: 'Nothing has been counted yet.',
      refreshMs: LIVE_MS,
      draw: { as: 'counters' },
    },
    {
      title: 'Metrics',
      table: 'metrics',
      sql: figures('metric'),
      empty: 'This server reports no metric.',
      refreshMs: LIVE_MS,
      draw: { as: 'gauges' },
    },
    {
      title: 'Background metrics',
      note: 'The server works these out at intervals.',
      table: 'asynchronous_metrics',
      sql: figures('metric'),
      empty: 'None has been worked out yet.',
      refreshMs: SLOW_LIVE_MS,
      draw: { as: 'gauges' },
    },
  ],
};
