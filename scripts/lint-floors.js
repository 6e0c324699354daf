import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

/** An ESLint rule: each folder of `root` imports only those before it in `floors`, and no files form a circle. */
export function floorsRule(root, floors) {
  const floorOf = (path) => floors.indexOf(relative(root, path).split(sep)[0]);
  return {
    create: ({ filename, sourceCode, report }) => ({
      Program(node) {
        if (floorOf(filename) < 0)
          return report({ node, message: `Put this in one of ${floors.join(', ')}.` });
        for (const { target, offset } of importsOf(filename, sourceCode.text)) {
          const loc = sourceCode.getLocFromIndex(offset);
          if (floorOf(target) > floorOf(filename)) {
            const [own, other] = [filename, target].map((path) => floors[floorOf(path)]);
            report({
              loc,
              message: `${own} may not import ${other}. Move the code, or hand it in as an argument.`,
            });
          } else if (leadsTo(target, filename))
            report({ loc, message: 'This import leads back here, in a circle.' });
        }
      },
    }),
  };

  /** A circle that leaves a floor has an import that goes up, which is reported already. */
  function leadsTo(start, goal) {
    const reached = new Set([start]);
    for (const path of reached) {
      if (floorOf(path) !== floorOf(goal)) continue;
      for (const { target } of importsOf(path)) reached.add(target);
    }
    return reached.has(goal);
  }
}

/** Of types and dynamic ones too. */
function importsOf(path, text = readFileSync(path, 'utf8')) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const base = resolve(dirname(path), fileName);
    const target = fileName.startsWith('.') && [`${base}.ts`, resolve(base, 'index.ts')].find(existsSync);
    return target ? { target, offset: pos } : [];
  });
}
