import { handlerOf, stringOf } from './calls';
import { type Endpoint, type Framework, joinPaths, methodOf } from './framework';

const CALL = /\b(?:(\w+) :?= )?(?:\w+\.)?(\w+)\.(Group|GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS|Any)\(/g;

export const gin: Framework = {
  languages: ['go'],
  words: ['gin'],
  read({ calls, text }) {
    const endpoints: Endpoint[] = [];
    const groups = new Map<string, string>();
    let previous = 0;
    for (const call of calls(CALL)) {
      const { args, line, start } = call;
      const [variable, router, verb] = call.groups;
      // A group is a local variable, and the next function may use its name for another.
      if (text.slice(previous, start).includes('\nfunc ')) groups.clear();
      previous = start;
      const own = stringOf(args[0]);
      if (own === undefined) continue;
      const path = joinPaths(groups.get(router!) ?? '', own);
      if (verb !== 'Group')
        endpoints.push({ method: methodOf(verb!), path, line, handler: handlerOf(args.slice(1).at(-1)) });
      else if (variable) groups.set(variable, path);
    }
    return { endpoints };
  },
};
