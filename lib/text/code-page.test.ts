import { expect, test } from 'vitest';
import { decodeText } from './decode';

function encode(text: string, encoding: string): Uint8Array {
  const characters = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Uint8Array.from(text, (character) => characters.indexOf(character));
}

test.each([
  ['windows-1252', 'name,city\nJosé,São Paulo\nJürgen,Köln\nFrançois,Besançon\nSøren,Århus\n'],
  ['windows-1252', 'item,price\ntea,£3\n¿qué?,5 m³\nniño,1\ncafé,2\n'],
  ['windows-1250', 'name,city\nMichał,Łódź\nPaweł,Wrocław\nZofia,Gdańsk\n'],
  ['windows-1251', 'id,city\n1,Москва\n2,Пермь\n'],
  ['windows-1251', "SELECT 'город' -- продажи по месяцам"],
  ['windows-1253', 'id,note\n1,Η Αθήνα είναι η πρωτεύουσα της Ελλάδας και η μεγαλύτερη πόλη της χώρας\n'],
])('guesses %s', (encoding, text) => {
  expect(decodeText(encode(text, encoding))).toEqual({ text, encoding, guessed: true });
});
