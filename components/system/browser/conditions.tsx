import { ListFilter, X } from 'lucide-react';
import { useState, type FormEvent, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Select, TextField } from '@/components/ui/field';
import { isNumeric } from '@/lib/result/types';
import { OPERATORS, takesValue, valueProblem, type Condition, type Operator } from '@/lib/system/conditions';
import type { RowsColumn } from '@/lib/system/rows';
import styles from './browser.module.css';
import { ToolPopover } from './tool-popover';

interface ConditionsProps {
  columns: RowsColumn[];
  conditions: Condition[];
  onChange(conditions: Condition[]): void;
}

/** The conditions in force, each with a button that lifts it, and the form for another. */
export function Conditions({ columns, conditions, onChange }: ConditionsProps): ReactNode {
  const [open, setOpen] = useState(false);
  const add = (condition: Condition): void => {
    onChange([...conditions, condition]);
    setOpen(false);
  };
  const button = (
    <Button variant="ghost">
      <ListFilter />
      Add condition
    </Button>
  );
  return (
    <>
      {conditions.map(({ column, operator, value }, index) => {
        const test = takesValue(operator) ? `${operator} ${value || "''"}` : operator;
        return (
          columns.some(({ name }) => name === column) && (
            <span key={index} className={styles.chip}>
              <span title={`${column} ${test}`}>
                <b>{column}</b> {test}
              </span>
              <button
                type="button"
                aria-label={`Remove ${column} ${test}`}
                onClick={() => onChange(conditions.toSpliced(index, 1))}
              >
                <X />
              </button>
            </span>
          )
        );
      })}
      <ToolPopover label="New condition" button={button} open={open} onOpenChange={setOpen}>
        <ConditionForm columns={columns} onAdd={add} />
      </ToolPopover>
    </>
  );
}

function ConditionForm({ columns, onAdd }: { columns: RowsColumn[]; onAdd(condition: Condition): void }): ReactNode {
  const [column, setColumn] = useState(columns[0]!);
  const [chosenOperator, setOperator] = useState<Operator>();
  const [value, setValue] = useState('');
  const [problem, setProblem] = useState<string>();
  const operators = OPERATORS.filter((it) => takesValue(it) || column.type.includes('Nullable'));
  const operator = operators.find((it) => it === chosenOperator) ?? (isNumeric(column.type) ? '=' : 'contains');

  function submit(event: FormEvent): void {
    event.preventDefault();
    const found = valueProblem(column, operator, value);
    setProblem(found);
    if (!found) onAdd({ column: column.name, operator, value });
  }

  return (
    <form className={styles.form} onSubmit={submit}>
      <Select
        aria-label="Column"
        value={column.name}
        onChange={({ target }) => setColumn(columns[target.selectedIndex]!)}
      >
        {columns.map(({ name }) => (
          <option key={name}>{name}</option>
        ))}
      </Select>
      <Select aria-label="Operator" value={operator} onChange={({ target }) => setOperator(target.value as Operator)}>
        {operators.map((it) => (
          <option key={it}>{it}</option>
        ))}
      </Select>
      <TextField
        aria-label="Value"
        placeholder={column.type}
        disabled={!takesValue(operator)}
        aria-invalid={problem !== undefined}
        value={value}
        onChange={({ target }) => setValue(target.value)}
      />
      <Button type="submit" variant="primary">
        Add
      </Button>
      {problem && <p role="alert">{problem}</p>}
    </form>
  );
}
