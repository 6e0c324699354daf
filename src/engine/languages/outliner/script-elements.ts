import { lineEndsOf } from '../../text/strings';

/** The text of a Vue or Svelte file with all but its scripts taken out, and every line where it was. */
export function scriptsOnly(text: string): string {
  const opener = /<script\b(?:"[^"]{0,200}"|[^>"]){0,300}>/g;
  let scripts = '';
  let offset = 0;
  while (opener.test(text)) {
    const close = text.indexOf('</script', opener.lastIndex);
    const end = close < 0 ? text.length : close;
    scripts += lineEndsOf(text.slice(offset, opener.lastIndex)) + text.slice(opener.lastIndex, end);
    offset = opener.lastIndex = end;
  }
  const rest = text.slice(offset);
  // A last line without a line end must not vanish.
  return scripts + lineEndsOf(rest) + (text === '' || text.endsWith('\n') ? '' : ' ');
}
