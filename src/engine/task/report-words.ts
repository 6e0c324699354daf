import { stemmer } from 'stemmer';

/** Words for talking about a problem, whatever its subject. They are rare in code, so rarity alone would overrate them. */
const REPORT_WORDS = new Set(
  `able above actual actually add additional after again all allow already alternative always another anything appear
   appreciate aren around attached available before behave behavior behaviour believe below best better between both break
   broken bug cannot case cause certain change clear code confirm consider correct correctly couldn crash currently demonstrate
   describe description desired detail didn different doesn don done easy either else enhancement even ever every example
   expect explain fail far feature feel few find fine first fix following found further get give go good great guess happen
   happy help hello hi hope however idea implement improve incorrect incorrectly indeed instead intended isn issue know last
   let like likely little ll look lot made make many may maybe mean mention might minimal more most much must need never new
   nice no not note nothing notice now occur ok once one only other otherwise out outcome over perhaps please possible pr
   pretty probably problem produce proper properly propose provide put question quite rather re really reason recent
   regression related report repro reproduce reproducible reproduction request result right run same say screenshot see seem
   show similar simple simply since snippet solution solve some someone something sometimes sorry step still suggest summary
   support suppose sure take thank thing think though thought through traceback try two under understand unexpected
   unfortunately until up use useful user ve version via want way well whether wish within without won wonder work
   workaround worth wouldn wrong yes yet foo bar baz`
    .split(/\s+/)
    .map(stemmer),
);

export function isReportWord(word: string): boolean {
  return REPORT_WORDS.has(stemmer(word.toLowerCase()));
}
