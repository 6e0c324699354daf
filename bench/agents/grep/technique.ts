import type { Jobs, Name, Subject } from '../jobs';
import type { Row } from './shell';

/** How an agent gets whole functions out of a tool that knows only text. */
export interface Technique {
  read(job: Jobs['read']): string;
  /** The lines that call one of them, among the first lines of the functions and classes around those. */
  callsTo(callees: Name[], filter: string[], alsoBodyOf?: Subject): Row[];
}
