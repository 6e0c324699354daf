import { stemmer } from 'stemmer';

/** People write the word and code writes its abbreviation. */
const ABBREVIATIONS =
  `addr:address arg:argument attr:attribute auth:authentication bool:boolean btn:button buf:buffer calc:calculate
   cfg:configuration char:character cmd:command col:column conf:configuration config:configuration conn:connection
   coord:coordinate ctx:context db:database del:delete dest:destination dict:dictionary dim:dimension dir:directory
   doc:document env:environment err:error eval:evaluate exc:exception exec:execute expr:expression ext:extension
   fmt:format fn:function func:function idx:index img:image impl:implementation indices:index init:initialize int:integer
   lang:language len:length lib:library max:maximum mem:memory min:minimum msg:message mul:multiply num:number obj:object
   op:operation opt:option param:parameter perm:permission pkg:package pos:position prev:previous prop:property
   ref:reference repo:repository req:request resp:response stmt:statement str:string temp:temporary tmp:temporary
   util:utility val:value var:variable matrices:matrix children:child`
    .split(/\s+/)
    .map((pair) => pair.split(':').map(stemmer) as [string, string]);

/** Porter's rules keep a short doer apart from its deed: parser from parse, logger from logging. */
const DOER = /^[a-z]{4,}er$/;
const NOT_DOERS = 'header number letter master corner border buffer filter member render folder server'.split(
  ' ',
);

/** The term for each of Porter's stems that follows no rule. */
export const IRREGULAR_STEMS = new Map([...ABBREVIATIONS, ...NOT_DOERS.map((it) => [it, it] as const)]);

const CYRILLIC_ENDING =
  /(?<=[а-я]{4})(?:[ая]ми|[ое]го|[ое]му|[аеиоуыя]ть|[ое]в|[ая]х|[аеоя]м|[аеиоуыьюя]{1,2})$/;

/** The form that a lower-case word shares with its inflections. */
export function stem(word: string): string {
  if (word.charCodeAt(0) >= 0x80) return word.replace(CYRILLIC_ENDING, '');
  const base = stemmer(word);
  return IRREGULAR_STEMS.get(base) ?? (DOER.test(base) ? stemmer(`${base.slice(0, -2)}ing`) : base);
}
