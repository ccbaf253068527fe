import { useEffect, useId, useMemo, useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Select, TextField } from '@/components/ui/field';
import { NULL_FIELD } from '@/lib/result/tsv';
import { choicesOf, exampleOf, fromParameterValue, takesNull, toParameterValue } from '@/lib/run/parameter-values';
import { findParameters, type Parameter } from '@/lib/sql/parameters';
import styles from './parameter-form.module.css';

/** The form follows the text once typing pauses, so that a half-typed type does not make it flicker. */
const SETTLE_MS = 200;

interface ParameterFormProps {
  sql: string;
  values: Record<string, string>;
  onChange(values: Record<string, string>): void;
  /** Enter in a field. */
  onSubmit(): void;
}

/** A field for each `{name:Type}` in the text; nothing if there are none. */
export function ParameterForm({ sql, values, onChange, onSubmit }: ParameterFormProps): ReactNode {
  const [settledSql, setSettledSql] = useState(sql);
  useEffect(() => {
    const timer = setTimeout(() => setSettledSql(sql), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [sql]);
  const parameters = useMemo(() => findParameters(settledSql), [settledSql]);
  if (parameters.length === 0) return null;

  const set = (name: string, value: string | undefined): void => {
    const others = Object.entries(values).filter(([other]) => other !== name);
    onChange(Object.fromEntries(value === undefined ? others : [...others, [name, value]]));
  };
  return (
    <div
      role="group"
      aria-label="Parameters"
      className={styles.form}
      onKeyDown={({ key, target, nativeEvent }) => {
        if (key === 'Enter' && target instanceof HTMLInputElement && !nativeEvent.isComposing) onSubmit();
      }}
    >
      {parameters.map((parameter) => (
        <Field
          key={parameter.name}
          parameter={parameter}
          value={Object.hasOwn(values, parameter.name) ? values[parameter.name] : undefined}
          onChange={(value) => set(parameter.name, value)}
        />
      ))}
    </div>
  );
}

interface FieldProps {
  parameter: Parameter;
  value: string | undefined;
  onChange(value: string | undefined): void;
}

function Field({ parameter: { name, type }, value, onChange }: FieldProps): ReactNode {
  const id = useId();
  const choices = choicesOf(type);
  const example = exampleOf(type);
  const isNull = value === NULL_FIELD && takesNull(type);
  const typed = fromParameterValue(value, type);
  const unset = example ? `e.g. ${example}` : 'not set';
  const shared = {
    id,
    value: typed,
    disabled: isNull,
    'aria-describedby': `${id}-type`,
    onChange: ({ target }: { target: { value: string } }) => onChange(toParameterValue(target.value, type)),
  };
  return (
    <div className={styles.field}>
      <label htmlFor={id}>{name}</label>
      <span id={`${id}-type`} className={styles.type} title={type}>
        {type}
      </span>
      <div className={styles.control}>
        {choices ? (
          <Select {...shared}>
            {!choices.includes(typed) && <option value={typed}>{isNull ? 'NULL' : typed || 'not set'}</option>}
            {choices.map((choice) => (
              <option key={choice} value={choice}>
                {choice}
              </option>
            ))}
          </Select>
        ) : (
          <TextField {...shared} placeholder={isNull ? 'NULL' : value === '' ? 'empty' : unset} />
        )}
        {takesNull(type) && (
          <Button
            size="sm"
            variant="ghost"
            aria-label={`${name} is NULL`}
            aria-pressed={isNull}
            onClick={() => onChange(isNull ? undefined : NULL_FIELD)}
          >
            NULL
          </Button>
        )}
      </div>
    </div>
  );
}
