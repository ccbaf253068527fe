import { access } from './access';
import { activity } from './activity';
import { background } from './background';
import type { SystemViewDefinition } from './model';
import { replication } from './replication';
import { running } from './running';
import { settings } from './settings';
import { slow } from './slow';
import { space } from './space';
import { storage } from './storage';

/** In the order in which the page lists them. */
export const SYSTEM_VIEWS: SystemViewDefinition[] = [
  running,
  slow,
  space,
  storage,
  background,
  replication,
  access,
  settings,
  activity,
];
