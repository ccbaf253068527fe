import type { FieldValue } from '../model';
import { checkDepth, PlanReadError } from './input';

/** Room for a plan's wrapper and for the fields of its deepest step. */
const SPARE_LEVELS = 10;

/**
 * Parses the JSON array or object at the start of `text`, ignoring what follows it. One that ends early is closed
 * after its last whole value; `keepCutString` keeps the beginning of a string value that was cut, too.
 */
export function parseCutJson(text: string, keepCutString = false): { value: FieldValue; cutOff: boolean } {
  const closers: string[] = [];
  let whole = { end: 0, depth: 0 };
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (inString) {
      if (character === '\\') index++;
      else inString = character !== '"';
    } else if (character === '"') {
      inString = true;
    } else if (character === '{' || character === '[') {
      closers.push(character === '{' ? '}' : ']');
      // A step takes two levels: its object, and its `Plans`.
      checkDepth(closers.length / 2 - SPARE_LEVELS);
    } else if (character === '}' || character === ']') {
      closers.pop();
      if (closers.length === 0) return { value: parse(text.slice(0, index + 1)), cutOff: false };
      whole = { end: index + 1, depth: closers.length };
    } else if (character === ',') {
      whole = { end: index, depth: closers.length };
    }
  }
  const closing = (depth: number) => closers.slice(0, depth).reverse().join('');
  if (inString && keepCutString) {
    try {
      return { value: parse(`${text.trimEnd()}"${closing(closers.length)}`), cutOff: true };
    } catch {
      // The cut fell in a key or an escape, so the last whole value has to do.
    }
  }
  return { value: parse(whole.end ? text.slice(0, whole.end) + closing(whole.depth) : text), cutOff: true };
}

function parse(json: string): FieldValue {
  try {
    return JSON.parse(json) as FieldValue;
  } catch (cause) {
    throw new PlanReadError(`This plan is not valid JSON: ${(cause as Error).message}`, { cause });
  }
}
