/** A colour token's value in the current theme, as `#rrggbb` or `#rrggbbaa`: for Monaco, canvases and exports. */
export function resolveColor(token: `--${string}`): string {
  // A custom property reads back as written, `light-dark()` and all; only a real property is resolved.
  const probe = document.body.appendChild(document.createElement('span'));
  probe.style.color = `var(${token})`;
  const [red = 0, green = 0, blue = 0, alpha = 1] = (getComputedStyle(probe).color.match(/[\d.]+/g) ?? []).map(Number);
  probe.remove();
  const channels = alpha === 1 ? [red, green, blue] : [red, green, blue, alpha * 255];
  return `#${channels.map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('')}`;
}
