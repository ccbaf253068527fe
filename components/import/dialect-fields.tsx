import { useId, type ReactNode } from 'react';
import { Select, TextField } from '@/components/ui/field';
import type { Dialect, TextPlan } from '@/lib/import/model';
import { ENCODING_NAMES } from '@/lib/text/encodings';
import styles from './import-dialog.module.css';

type Options<Value> = [value: Value, label: string][];

const ENCODINGS = Object.entries(ENCODING_NAMES) as Options<Dialect['encoding']>;
const DELIMITERS: Options<string> = [
  [',', 'Comma'],
  [';', 'Semicolon'],
  ['\t', 'Tab'],
  ['|', 'Bar'],
];
const MARKS: Options<Dialect['decimalMark']> = [
  ['.', 'Point: 1,234.5'],
  [',', 'Comma: 1.234,5'],
];
const ORDERS: Options<Dialect['dateOrder']> = [
  ['day-first', 'Day first'],
  ['month-first', 'Month first'],
];
const HEADERS: Options<boolean> = [
  [true, 'Column names'],
  [false, 'Data'],
];
const ESCAPES: Options<boolean> = [
  [false, 'Plain text'],
  [true, 'Escapes: \\t \\n'],
];

export function Field({ label, children }: { label: string; children(id: string): ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className={styles.field}>
      <label htmlFor={id}>{label}</label>
      {children(id)}
    </div>
  );
}

interface DialectFieldsProps {
  plan: TextPlan;
  given: Partial<Dialect>;
  onChoose(dialect: Partial<Dialect>): void;
}

/** What was detected about a text file, each part of it open to change. */
export function DialectFields({ plan, given, onChoose }: DialectFieldsProps): ReactNode {
  const dialect = { ...plan.dialect, ...given };

  function choice<Key extends keyof Dialect>(label: string, key: Key, options: Options<Dialect[Key]>): ReactNode {
    const chosen = options.findIndex(([value]) => value === dialect[key]);
    return (
      <Field label={label}>
        {(id) => (
          <Select
            id={id}
            value={chosen}
            onChange={({ target }) => onChoose({ [key]: options[Number(target.value)]![0] })}
          >
            {chosen === -1 && (
              <option value={-1} disabled>
                {String(dialect[key] ?? 'Not known')}
              </option>
            )}
            {options.map(([, text], at) => (
              <option key={at} value={at}>
                {text}
              </option>
            ))}
          </Select>
        )}
      </Field>
    );
  }

  return (
    <div className={styles.fields}>
      {choice(plan.isEncodingGuessed ? 'Encoding (guessed)' : 'Encoding', 'encoding', ENCODINGS)}
      {plan.format === 'delimited' && (
        <>
          {choice('Delimiter', 'delimiter', DELIMITERS)}
          <Field label="Starts on line">
            {(id) => (
              <TextField
                id={id}
                type="number"
                min={1}
                placeholder={String(dialect.startLine)}
                value={'startLine' in given ? (given.startLine ?? '') : dialect.startLine}
                onChange={({ target }) =>
                  onChoose({ startLine: Math.max(0, Math.floor(target.valueAsNumber)) || undefined })
                }
              />
            )}
          </Field>
          {choice('That line holds', 'hasHeader', HEADERS)}
          {choice('Decimal mark', 'decimalMark', MARKS)}
          {dialect.delimiter === '\t' && choice('Backslashes', 'escapes', ESCAPES)}
        </>
      )}
      {plan.arrayKeys.length > 0 &&
        choice('Rows from', 'rowsKey', [
          [null, 'The whole object'],
          ...plan.arrayKeys.map((key): [string, string] => [key, key]),
        ])}
      {choice('Date order', 'dateOrder', ORDERS)}
    </div>
  );
}
