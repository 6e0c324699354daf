import type { Language } from '../../language';
import { markup, plain } from '../../outliner/common-syntax';
import type { Syntax } from '../../outliner/syntax';

const markdown: Syntax = { ...plain, headings: 'markdown' };
const restructuredText: Syntax = { ...plain, headings: 'underlined' };

export const TEXT: Language = { id: 'text', category: 'prose', syntax: plain, files: '.txt' };

// prettier-ignore
export const DOCUMENTS_FAMILY: Language[] = [
  { id: 'markdown', category: 'prose', syntax: markdown, files: '.md .markdown .mdx' },
  { id: 'rst', category: 'prose', syntax: restructuredText, files: '.rst' },
  { id: 'asciidoc', category: 'prose', syntax: plain, files: '.adoc .asciidoc' },
  { id: 'latex', category: 'prose', syntax: plain, files: '.tex' },
  TEXT,
  { id: 'html', category: 'style', syntax: markup, files: '.html .htm .xhtml .ejs .erb .hbs .mustache .liquid .twig .njk .jinja .jinja2 .j2 .cshtml .razor .jsp .heex .eex .gohtml .tmpl' },
  { id: 'pug', category: 'style', syntax: plain, files: '.pug .jade .haml .slim' },
];
