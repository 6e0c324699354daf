import { withoutColours } from './output';

/** A line of the task that says something. The task itself is never changed; this only decides what is searched for. */
export interface TaskLine {
  text: string;
  kind: 'title' | 'prose' | 'code';
}

const MAX_LINE_LENGTH = 2000;
const FENCE = /^\s*(```|~~~)/;
const FORM_LINE =
  /^\s*(#{1,6} [^`]{0,80}$|\*\*[^*`]{0,120}\*\*:?\s*$|[-*] \[[ xX]\] |Description\s*$|_No response_|<\/?(details|summary)>)/;
const VERSION_LINE = /^[\s*|-]*[\w .()/-]{1,40}(:|==|\s\s)[\s|]*(v?\d+\.\d+|None\s*$)/;
const CODE_LINE =
  /^(\s{2,}\S|\t|>>>|\.\.\. |\$ |In \[|from \S+ import |import \S+|class \w+[(:]|def \w+\(|#include|@\w+)|^[\w.[\]]+ ?=|[;{}]\s*$|^[\w.]+\(.*\)\s*$/;

export function readTaskLines(task: string): TaskLine[] {
  const lines: TaskLine[] = [];
  let isFenced = false;
  for (const whole of withoutHtmlComments(withoutColours(task)).split(/\r\n?|\n/)) {
    for (let start = 0; start < whole.length; start += MAX_LINE_LENGTH) {
      const text = whole.slice(start, start + MAX_LINE_LENGTH);
      const fences = FENCE.test(text) ? text.match(/```+|~~~+/g)!.length : 0;
      if (fences === 1) isFenced = !isFenced;
      else if (text.trim() === '') continue;
      else if (lines.length === 0) lines.push({ text, kind: 'title' });
      else if (VERSION_LINE.test(text) || (!isFenced && FORM_LINE.test(text))) continue;
      else lines.push({ text, kind: isFenced || CODE_LINE.test(text) ? 'code' : 'prose' });
    }
  }
  return lines;
}

/** Issue templates leave their instructions in comments. */
function withoutHtmlComments(task: string): string {
  const [first = '', ...rest] = task.split('<!--');
  const kept =
    first + rest.map((part) => (part.includes('-->') ? part.slice(part.indexOf('-->') + 3) : part)).join('');
  return kept.trim() === '' ? task : kept;
}
