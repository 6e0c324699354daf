import { lineEndsOf } from '../../text/strings';

const FRONT_MATTER = /^(\s*---[ \t]*\n)[^]*?(?<=\n)(?=---)/;

/** Where the code between the two `---` lines at the top of an Astro file ends, or 0. */
export const frontMatterEnd = (text: string) => FRONT_MATTER.exec(text)?.[0].length ?? 0;

/**
 * The text of a Vue, Svelte or Astro file with all but its scripts taken out, and every line where it was.
 * `without` gives what stands in the place of the rest.
 */
export function scriptsOnly(text: string, without = lineEndsOf): string {
  const opener = /<script\b(?:"[^"]{0,200}"|[^>"]){0,300}(?<!\/)>/g;
  const [frontMatter = '', fence = ''] = FRONT_MATTER.exec(text) ?? [];
  let scripts = without(fence) + frontMatter.slice(fence.length);
  let offset = (opener.lastIndex = frontMatter.length);
  while (opener.test(text)) {
    const close = text.indexOf('</script', opener.lastIndex);
    const end = close < 0 ? text.length : close;
    scripts += without(text.slice(offset, opener.lastIndex)) + text.slice(opener.lastIndex, end);
    offset = opener.lastIndex = end;
  }
  const rest = text.slice(offset);
  // A last line without a line end must not vanish.
  return scripts + without(rest) + (text === '' || text.endsWith('\n') ? '' : ' ');
}
