import { blanked, mentionsIn } from '../../imports/declared-names';
import { ALL, bindingsIn, type Dialect, linesOf } from '../../imports/dialect';
import { namespaceLinker } from '../../imports/namespaces';

const PACKAGE = /^[ \t]*package[ \t]+([\w.]+)/m;
const IMPORT = /^[ \t]*import[ \t]+(?:static[ \t]+)?([\w.]+\*?)(?:\{([^{}]*)\}|[ \t]+as[ \t]+(\w+))?/gm;

export const jvm: Dialect = {
  languages: ['java', 'kotlin', 'scala', 'groovy'],

  read: (source, { language }) => ({
    namespaces: PACKAGE.exec(source.code)?.slice(1),
    imports: [...source.code.matchAll(IMPORT)].flatMap(
      ({ 0: whole, 1: path = '', 2: list, 3: alias, index }) => {
        const dot = path.lastIndexOf('.');
        const last = path.slice(dot + 1);
        const lines = linesOf(source, index, whole.length);
        return (list ? bindingsIn(list) : [{ name: last, local: alias ?? last }]).map(({ name, local }) =>
          name === ALL || name === '_'
            ? { specifier: path.slice(0, dot), lines, bindings: [{ name: ALL, local: ALL }] }
            : { specifier: path.slice(0, dot + 1) + name, lines, bindings: [{ name, local }] },
        );
      },
    ),
    // An extension function is called as if it were a member.
    mentions: mentionsIn(blanked(source, IMPORT), language.id === 'kotlin'),
  }),

  linker: (project) => namespaceLinker(project),
};
