import type { Measure } from '@/lib/plan/layout/text';

/** SVG does not wrap text, so the graphs measure it. Drawing and measuring both take their fonts from here. */
export const TYPEFACES = {
  title: { fontSize: 13, fontWeight: 600, fontFamily: 'var(--font)' },
  name: { fontSize: 12, fontWeight: 500, fontFamily: 'var(--font)' },
  note: { fontSize: 11, fontWeight: 400, fontFamily: 'var(--font)' },
  code: { fontSize: 11.5, fontWeight: 400, fontFamily: 'var(--font-mono)' },
};

export type Measures = Record<keyof typeof TYPEFACES, Measure>;

/** Measures in the fonts that this browser really has. Each remembers its answers, as graphs repeat their labels. */
export function createMeasures(): Measures {
  const tokens = getComputedStyle(document.documentElement);
  const measure = ({ fontSize, fontWeight, fontFamily }: (typeof TYPEFACES)['title']): Measure => {
    const context = document.createElement('canvas').getContext('2d')!;
    context.font = `${fontWeight} ${fontSize}px ${tokens.getPropertyValue(fontFamily.slice('var('.length, -1))}`;
    context.textRendering = 'geometricPrecision';
    const widths = new Map<string, number>();
    return (text) => {
      if (!widths.has(text)) widths.set(text, Math.ceil(context.measureText(text).width));
      return widths.get(text)!;
    };
  };
  const { title, name, note, code } = TYPEFACES;
  return { title: measure(title), name: measure(name), note: measure(note), code: measure(code) };
}
