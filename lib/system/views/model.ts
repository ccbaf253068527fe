/** A view is a question and the sections that answer it. docs/system-views.md has the recipe for a new one. */
import type { HistoryEntry } from '@/lib/workspace/records';
import type { Unit } from '../readable';
import type { Rows } from '../rows';

/** What the user has chosen to look at. */
export interface Scope {
  /** Unset, this server alone. */
  cluster?: string;
  windowSeconds: number;
}

/** The parts of a section's SQL that follow the scope. */
export interface SqlParts {
  /** What follows FROM: the section's table, here or on all replicas. */
  from: string;
  /** Opens the SELECT list: the replica's name and a comma on a cluster, else nothing. */
  host: string;
  /** Opens GROUP BY in the same way. */
  byHost: string;
  windowSeconds: number;
}

/** Forms of one query, the newest first. An older one is tried when the server lacks a column or function. */
export type SqlForms = (parts: SqlParts) => string[];

export interface TableDrawing {
  as: 'table';
  /** Columns that tell a row from the others across refreshes. */
  key?: string[];
  /** Columns that only a row's details show. */
  hidden?: string[];
  units?: Record<string, Unit>;
  /** A column with a bar: of the whole if it is a fraction, else of the column's largest value. */
  bar?: string;
  /** Columns in which anything but zero or nothing means trouble. */
  alarms?: string[];
  /** The column with a query whose plan can be opened, in the row's `database` if it has one. */
  plan?: string;
  /** Whether the row's `query_id` can be killed. */
  kill?: boolean;
}

/** Reads `name`, `value` and `description`. A counter only grows, and is shown as a rate. */
export interface SeriesDrawing {
  as: 'counters' | 'gauges';
}

export type Drawing = TableDrawing | SeriesDrawing | { as: 'treemap' | 'disks' | 'policies' | 'placement' | 'keeper' };

export interface Section {
  title: string;
  /** How to read it, in a sentence. */
  note?: string;
  /** The system table that it needs. */
  table: string;
  sql: SqlForms;
  /** What it means that there are no rows. */
  empty: string;
  draw: Drawing;
  /** Set for a live section: the pause between one answer and the next question. */
  refreshMs?: number;
  /** Why this section reads one server even when a cluster is chosen. */
  oneServer?: string;
  /** Turns the answer into the rows to draw, where SQL cannot. */
  derive?(answer: Rows): Rows;
  /** Stands in when the table cannot be read. It gets the history of the time window, newest first. */
  fromHistory?(entries: HistoryEntry[]): Rows;
}

export interface SystemViewDefinition {
  /** It is part of links, so it stays. */
  id: string;
  question: string;
  /** What the answer holds, in a line. */
  summary: string;
  /** Whether the user picks a time window. */
  windowed?: boolean;
  sections: Section[];
}

export const LIVE_MS = 1000;
export const SLOW_LIVE_MS = 5000;
/** Starts the id of every query that a view sends, so that views can leave them out. */
export const VIEW_QUERY_PREFIX = 'planhouse-view-';
export const NOT_A_VIEW_QUERY = `query_id NOT LIKE '${VIEW_QUERY_PREFIX}%' AND initial_query_id NOT LIKE '${VIEW_QUERY_PREFIX}%'`;
