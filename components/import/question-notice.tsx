import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { readMoment } from '@/lib/import/dates';
import { questionText } from '@/lib/import/import-file';
import type { Question, Spelling } from '@/lib/import/model';
import { readNumber, spell } from '@/lib/import/numbers';

/** Each answer shows what the value would become. */
function answersTo({ about, value }: Question): [string, Spelling][] {
  if (about === 'dateOrder') {
    return [
      [`Day first: ${readMoment(value, 'day-first')!.date}`, { dateOrder: 'day-first' }],
      [`Month first: ${readMoment(value, 'month-first')!.date}`, { dateOrder: 'month-first' }],
    ];
  }
  return (['.', ','] as const).map((decimalMark) => [
    `${value.includes(decimalMark) ? 'Decimal' : 'Thousands'}: ${spell(readNumber(value, decimalMark)!)}`,
    { decimalMark },
  ]);
}

export function QuestionNotice({
  question,
  onAnswer,
}: {
  question: Question;
  onAnswer(answer: Spelling): void;
}): ReactNode {
  const buttons = answersTo(question).map(([label, answer]) => (
    <Button key={label} size="sm" onClick={() => onAnswer(answer)}>
      {label}
    </Button>
  ));
  return (
    <Notice tone="warning" actions={buttons}>
      {questionText(question)}
    </Notice>
  );
}
