/** What a file is for, by its name. Any other file is data, whose format is told by its content. */
const KINDS = [
  { kind: 'sql', name: /\.sql$/i },
  { kind: 'planhouse', name: /\.planhouse(?:\.json|\.txt)?$/i },
] as const;

export type FileKind = (typeof KINDS)[number]['kind'] | 'data';

export function kindOfFile(name: string): FileKind {
  return KINDS.find((entry) => entry.name.test(name))?.kind ?? 'data';
}
