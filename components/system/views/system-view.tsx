import type { ReactNode } from 'react';
import type { Scope, Section } from '@/lib/system/views/model';
import { SYSTEM_VIEWS } from '@/lib/system/views/views';
import { ProblemNote } from '../problem-note';
import { RowsTable } from '../rows-table';
import { SqlDisclosure } from '../sql-disclosure';
import { useSection } from './use-section';

function ViewSection({ section, scope }: { section: Section; scope: Scope }): ReactNode {
  const { sql, reading, problem } = useSection(section, scope, section.refreshMs);
  return (
    <section aria-label={section.title}>
      <h2>{section.title}</h2>
      {problem && <ProblemNote problem={problem} />}
      {reading && <RowsTable label={section.title} data={reading.data} empty={section.empty} />}
      <SqlDisclosure sql={sql} />
    </section>
  );
}

export function SystemView({ id, cluster }: { id: string; cluster?: string }): ReactNode {
  return SYSTEM_VIEWS.find((view) => view.id === id)?.sections.map((section) => (
    <ViewSection key={section.title} section={section} scope={{ cluster, windowSeconds: 86_400 }} />
  ));
}
