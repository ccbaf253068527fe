import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Menu, type MenuItem } from '@/components/ui/menu';
import { Segmented } from '@/components/ui/segmented';
import type { Field } from '@/lib/chart/fields';
import { canStack, withKind, type ChartSpec } from '@/lib/chart/spec';
import styles from './chart.module.css';

const KINDS = [
  { value: 'line', label: 'Line' },
  { value: 'bar', label: 'Bar' },
  { value: 'area', label: 'Area' },
  { value: 'scatter', label: 'Scatter' },
  { value: 'heatmap', label: 'Heatmap' },
] as const;

function Picker({ label, value, items }: { label: string; value: string; items: MenuItem[] }): ReactNode {
  return (
    <Menu items={items}>
      <Button size="sm" variant="ghost" className={styles.picker} aria-label={`${label}: ${value}`}>
        <span>{label}</span>
        <b>{value}</b>
        <ChevronDown />
      </Button>
    </Menu>
  );
}

interface ChartControlsProps {
  fields: Field[];
  spec: ChartSpec;
  onChange(spec: ChartSpec): void;
}

export function ChartControls({ fields, spec, onChange }: ChartControlsProps): ReactNode {
  const isHeatmap = spec.kind === 'heatmap';
  const change = (part: Partial<ChartSpec>): void => onChange({ ...spec, ...part });
  const oneOf = (key: 'x' | 'split', label: string, none: string): ReactNode => {
    const item = (name?: string): MenuItem => ({
      label: name ?? none,
      checked: spec[key] === name,
      onSelect: () => change({ [key]: name }),
    });
    return (
      <Picker
        label={label}
        value={spec[key] ?? none}
        items={[...fields.map(({ name }) => item(name)), 'separator', item()]}
      />
    );
  };
  const y = isHeatmap ? spec.y.slice(0, 1) : spec.y;
  const toggled = (name: string): string[] => (y.includes(name) ? y.filter((other) => other !== name) : [...y, name]);
  const measures: MenuItem[] = [
    ...fields
      .filter(({ role }) => role === 'number')
      .map(({ name }) => ({
        label: name,
        checked: y.includes(name),
        onSelect: () => change({ y: isHeatmap ? [name] : toggled(name) }),
      })),
    { label: 'Count of rows', checked: y.length === 0, onSelect: () => change({ y: [] }) },
  ];
  const toggle = (key: 'stack' | 'log', label: string): ReactNode => (
    <Button
      size="sm"
      variant="ghost"
      className={styles.toggle}
      aria-pressed={Boolean(spec[key])}
      onClick={() => change({ [key]: !spec[key] })}
    >
      {label}
    </Button>
  );

  return (
    <>
      <Segmented
        label="Kind of chart"
        value={spec.kind}
        options={KINDS}
        onChange={(kind) => onChange(withKind(spec, kind, fields))}
      />
      {oneOf('x', 'X', 'Row number')}
      <Picker label={isHeatmap ? 'Colour' : 'Y'} value={y.join(', ') || 'Count of rows'} items={measures} />
      {oneOf('split', isHeatmap ? 'Rows' : 'Split', 'None')}
      {toggle('log', 'Log scale')}
      {canStack(spec) && toggle('stack', 'Stack')}
    </>
  );
}
