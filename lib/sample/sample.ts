import { hitsStatements } from './hits';
import type { SampleOptions } from './seeded';
import { shopStatements } from './shop';

export interface SampleDatabase {
  name: string;
  /** The statements that create and fill it, in order. */
  statements(options: SampleOptions): string[];
}

/** Synthetic data, the same on every machine and on every day. */
export const SAMPLE_DATABASES: SampleDatabase[] = [
  { name: 'test', statements: hitsStatements },
  { name: 'shop', statements: shopStatements },
];
