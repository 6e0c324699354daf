import { Grade, type Secret } from './secret';
import { gradeOf } from './values';

const DATA = /^(?:data|stringData):[ \t\r]*\n((?:[ \t][^\n]*(?:\n|$))+)/gm;
const ENTRY = /^[ \t]+([\w.-]+): +["']?([^\s"']+)["']?\r?$/dgm;
const NO_SECRET = /user|host|port|name|\.crt$/i;

/** The data of a Kubernetes Secret is secret under any name. */
export function manifestSecrets(text: string): Secret[] {
  if (!text.includes('kind: Secret')) return [];
  const secrets: Secret[] = [];
  let offset = 0;
  for (const document of text.split(/^(?=---)/m)) {
    for (const data of /^kind: Secret\b/m.test(document) ? document.matchAll(DATA) : []) {
      for (const { 1: name, 2: value, indices } of data[0].matchAll(ENTRY)) {
        const start = offset + data.index + indices![2]![0];
        if (!NO_SECRET.test(name!) && gradeOf(value!, 'config') >= Grade.mixed)
          secrets.push({ start, end: start + value!.length, kind: 'secret' });
      }
    }
    offset += document.length;
  }
  return secrets;
}
