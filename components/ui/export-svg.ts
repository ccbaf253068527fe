/** Saves a picture of the page as a file that stands alone: no style sheet, no custom property, and plain colours. */
import { download } from './download';
import { resolveColor } from './resolve-color';

const SVG = 'http://www.w3.org/2000/svg';
const COLORS = ['fill', 'stroke', 'stop-color'];
const INHERITED = [
  ...['fill', 'fill-opacity', 'stroke', 'stroke-opacity', 'stroke-width', 'stroke-dasharray', 'stroke-linecap'],
  ...['stroke-linejoin', 'paint-order', 'visibility', 'text-anchor', 'text-rendering', 'white-space'],
  ...['font-family', 'font-size', 'font-style', 'font-weight', 'font-variant-ligatures', 'font-variant-numeric'],
];
/** Properties that are not inherited, each with the value that need not be written. */
const OWN = Object.entries({
  opacity: '1',
  'stop-color': 'rgb(0, 0, 0)',
  'dominant-baseline': 'auto',
  'text-decoration-line': 'none',
});
const PNG_SCALE = 2;
/** What every browser's canvas can hold. A larger picture is scaled down to it. */
const MAX_PNG_SIDE_PX = 16_000;
const MAX_PNG_PIXELS = 16_000_000;

/** A part of the source, in the coordinates of its children. */
export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Saves the children of `source`, an `svg` or a `g` that is on the page, as `<name>.svg` or `<name>.png`. */
export async function exportPicture(
  source: SVGElement,
  area: Area,
  format: 'svg' | 'png',
  name: string,
): Promise<void> {
  const svg = standaloneSvg(source, area);
  download(format === 'svg' ? new Blob([svg], { type: 'image/svg+xml' }) : await toPng(svg, area), `${name}.${format}`);
}

function standaloneSvg(source: SVGElement, { x, y, width, height }: Area): string {
  const element = (name: string, attributes: Record<string, string | number>) => {
    const created = document.createElementNS(SVG, name);
    for (const [key, value] of Object.entries(attributes)) created.setAttribute(key, String(value));
    return created;
  };
  const svg = element('svg', { width, height, viewBox: `${x} ${y} ${width} ${height}` });
  svg.append(element('rect', { x, y, width, height, fill: resolveColor('--bg') }));
  const plainColor = createColorResolver();
  for (const child of source.children) svg.append(styledCopy(child, undefined, plainColor) ?? '');
  // XML has no way to write these characters, and a user's string literal may hold them.
  // eslint-disable-next-line no-control-regex
  return new XMLSerializer().serializeToString(svg).replace(/[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g, '\ufffd');
}

function styledCopy(
  source: Element,
  parent: CSSStyleDeclaration | undefined,
  plainColor: (color: string) => string,
): SVGElement | undefined {
  const style = getComputedStyle(source);
  if (source.localName === 'title') return source.cloneNode(true) as SVGElement;
  if (style.display === 'none' || source.localName === 'style') return undefined;

  const copy = source.cloneNode(false) as SVGElement;
  for (const name of ['class', 'style', 'tabindex', ...COLORS, ...INHERITED]) copy.removeAttribute(name);
  const implied = [...INHERITED.map((name) => [name, parent?.getPropertyValue(name)] as const), ...OWN];
  for (const [name, impliedValue] of implied) {
    const value = style.getPropertyValue(name);
    if (value !== impliedValue) copy.style.setProperty(name, COLORS.includes(name) ? plainColor(value) : value);
  }
  for (const child of source.childNodes) {
    copy.append((child instanceof Element ? styledCopy(child, style, plainColor) : child.textContent) ?? '');
  }
  return copy;
}

/** `color-mix()` computes to `color(srgb ...)` or `oklab(...)`, which drawing programs do not read. */
function createColorResolver(): (color: string) => string {
  const context = document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
  return (color) => {
    if (!/^(color|oklab|oklch|lab|lch)\(/.test(color)) return color;
    context.clearRect(0, 0, 1, 1);
    context.fillStyle = color;
    context.fillRect(0, 0, 1, 1);
    const [red, green, blue, alpha = 0] = context.getImageData(0, 0, 1, 1).data;
    return `rgba(${red}, ${green}, ${blue}, ${alpha / 255})`;
  };
}

async function toPng(svg: string, { width, height }: Area): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg.toWellFormed())}`;
  await image.decode();
  const scale = Math.min(
    PNG_SCALE,
    MAX_PNG_SIDE_PX / Math.max(width, height),
    Math.sqrt(MAX_PNG_PIXELS / (width * height)),
  );
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: 'image/png' });
}
