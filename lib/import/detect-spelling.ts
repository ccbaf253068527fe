/** Finds the decimal mark and the order of day and month from values that can be read in only one way. */
import { readMoment } from './dates';
import type { DateOrder, DecimalMark, Question, Row, Spelling } from './model';
import { looksLikeIdentifier, readNumber, spell } from './numbers';
import { isMissing } from './value-types';

interface Finding<Choice> {
  choice?: Choice;
  /** A value that needs the choice, if the file does not settle it. */
  doubt?: Omit<Question, 'about'>;
}

/** Only a column that reads whole in one way counts, so a stray "1.5" among words says nothing. */
function decide<Choice>(
  rows: Row[],
  choices: [Choice, Choice],
  read: (text: string, choice: Choice) => string | undefined,
): Finding<Choice> {
  const votes = [0, 0];
  let doubt: Finding<Choice>['doubt'];
  for (let column = 0; column < (rows[0]?.cells.length ?? 0); column++) {
    const possible = [true, true];
    let differing: typeof doubt;
    for (const { line, cells } of rows) {
      const value = cells[column];
      if (typeof value !== 'string' || isMissing(value)) continue;
      const readings = choices.map((choice) => read(value, choice));
      readings.forEach((reading, at) => (possible[at] &&= reading !== undefined));
      if (readings[0] !== readings[1]) differing ??= { line, value };
      if (!possible.includes(true)) break;
    }
    if (!possible.includes(false)) doubt ??= differing;
    else if (possible.includes(true)) votes[possible.indexOf(true)]!++;
  }
  const isSettled = doubt ? votes[0]! > 0 !== votes[1]! > 0 : votes[0]! + votes[1]! > 0;
  return isSettled ? { choice: choices[votes[0]! >= votes[1]! ? 0 : 1] } : { doubt };
}

function numberAs(text: string, mark: DecimalMark): string | undefined {
  const digits = looksLikeIdentifier(text) ? undefined : readNumber(text, mark);
  return digits && spell(digits);
}

/** `delimiter` is undefined for JSON, whose numbers have one spelling. */
export function detectSpelling(
  rows: Row[],
  delimiter: string | undefined,
  given: Spelling,
): { spelling: Spelling; questions: Question[] } {
  let marks: Finding<DecimalMark> = delimiter ? decide(rows, ['.', ','], numberAs) : { choice: '.' };
  // Programs that write decimal commas do not separate cells with commas.
  if (delimiter === ',' && !marks.choice && !marks.doubt?.value.includes(',')) marks = { choice: '.' };
  const orders = decide<DateOrder>(rows, ['day-first', 'month-first'], (text, order) => readMoment(text, order)?.date);

  const spelling = { decimalMark: given.decimalMark ?? marks.choice, dateOrder: given.dateOrder ?? orders.choice };
  const questions: Question[] = [];
  if (!spelling.decimalMark && marks.doubt) questions.push({ about: 'decimalMark', ...marks.doubt });
  if (!spelling.dateOrder && orders.doubt) questions.push({ about: 'dateOrder', ...orders.doubt });
  return { spelling, questions };
}
