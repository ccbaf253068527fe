/** Reads the Markdown in which the engine documents itself. It is written for ClickHouse's docs site. */
import type { Argument, Example } from './model';

export const DOCS_SITE = 'https://clickhouse.com/docs';
const FENCED_CODE = /(^[ \t]*```[^]*?^[ \t]*```)/m;
const LINK = /(!?)\[((?:[^[\]\n]|\[[^[\]\n]*\])*)\]\(([^()\s]*(?:\([^()\s]*\)[^()\s]*)*)\)/g;
const TYPE_LINK = /\[`([^`]+)`\]\([^()\s]*\)$/;

const SITE_SECTION = /^(?:\.\.?\/)*(?=(?:sql-reference|operations|engines|interfaces|reference|guides)\/)/;
const SQL_SECTION = /^(?:\.\.?\/)+(?=(?:data-types|functions|aggregate-functions|table-functions|statements)\/)/;
/** Inline code comes first in each pattern that has it, so that what it holds is left alone. */
const HTML = /(`[^`\n]*`)|<(\/?)(details|summary|div|iframe|a|ul|li|p|br|sup|sub|b|i)\b[^<>]*>/g;
const HTML_AS_TEXT: Record<string, string> = { br: ' ', li: ' • ', sup: '^', summary: '**', '/summary': '**\n' };

function cleanProse(prose: string): string {
  return prose
    .replace(/<!--[^]*?-->|\{\/\*[^]*?\*\/\}/g, '')
    .replace(/^ *<(?=details|summary)/gm, '<')
    .replace(/<a href="([^"]+)"[^<>]*>([^<]*)<\/a>/g, '[$2]($1)')
    .replace(HTML, (_, code: string | undefined, slash: string, tag: string) => code ?? HTML_AS_TEXT[slash + tag] ?? '')
    .replace(/^import .* from .*$/gm, '')
    .replace(/ *\{#[\w-]+\} *$/gm, '')
    .replace(
      /^ *(?::::|<)(note|tip|info|warning|danger|important|caution)\b>?(.*)$/gim,
      (_, kind: string, title: string) => {
        const label = title.replace(/^\s*\[|\]\s*$/g, '').trim();
        return `**${label || kind[0]!.toUpperCase() + kind.slice(1).toLowerCase()}**\n`;
      },
    )
    .replace(/^ *:::+ *$|^ *<\/?[A-Z]\w*(?: [^<>\n]*)?\/?> *$/gm, '')
    .replace(LINK, (link, isImage: string, label: string, written: string) => {
      const target = written.replace(SITE_SECTION, '/').replace(SQL_SECTION, '/sql-reference/');
      // A picture would be fetched from another host, and a relative link has no page to start from.
      if (isImage) return '';
      if (/^https?:/.test(target)) return link;
      if (!target.startsWith('/')) return /^[#.]|\/|\.md/.test(target) ? label : link.replace('](', ']\\(');
      return `[${label}](${DOCS_SITE}${target.replace(/^\/docs(?=\/)/, '').replace(/(?:\/index)?\.mdx?\/?(?=#|$)/, '')})`;
    })
    .replace(/^(\|.*\| *\n)(?=[^|\s])/gm, '$1\n')
    .replace(/\n{3,}/g, '\n\n');
}

/** Plain Markdown with absolute links, rid of the docs site's own components. Code blocks stay as they are. */
export function cleanMarkdown(markdown: string): string {
  const parts = markdown.split(FENCED_CODE);
  return parts
    .map((part, index) => (index % 2 ? part : cleanProse(part)))
    .join('')
    .trim();
}

/** Parts a description from the linked types that end it: "Size. [`UInt8`](…) or [`Float*`](…)". */
export function parseTyped(markdown: string): Omit<Argument, 'name'> {
  const types: string[] = [];
  let rest = markdown.trim();
  for (let link = TYPE_LINK.exec(rest); link; link = TYPE_LINK.exec(rest)) {
    types.unshift(link[1]!);
    rest = rest.slice(0, link.index);
    if (!rest.endsWith(') or ')) break;
    rest = rest.slice(0, -' or '.length);
  }
  return { description: cleanMarkdown(rest), types };
}

/** Reads a list of "- `name` — text" items. The engine runs an item that has no type into the next one. */
export function parseArguments(markdown: string): Argument[] {
  const [, ...parts] = markdown.split(/(?:^| )- `([^`\n]*)` — /m);
  const found: Argument[] = [];
  for (let at = 0; at < parts.length; at += 2) found.push({ name: parts[at]!, ...parseTyped(parts[at + 1]!) });
  return found;
}

const EXAMPLE =
  /(?:^\*\*(.*)\*\*\s+)?^```sql title=Query\n([^]*?)\n```(?:\s+```response title=Response\n([^]*?)\n?```$)?/gm;

/** Reads titled pairs of a query and its printed response. */
export function parseExamples(markdown: string): Example[] {
  return Array.from(markdown.matchAll(EXAMPLE), ([, title = '', query = '', response = '']) => ({
    title: title.trim(),
    query: query.trim(),
    response: response.replace(/^\n+/, '').trimEnd(),
  })).filter((example) => example.query !== '');
}

/** The names that a text links to, as in "see [`age`](#age)". */
export function linkedNames(markdown: string): string[] {
  return Array.from(markdown.matchAll(/\[`?(\w+)(?:\(\))?`?\]\(/g), (link) => link[1]!);
}
