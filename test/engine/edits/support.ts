import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runOperation } from '../../../src/operations';
import { editOperations } from '../../../src/operations/edit';
import { pith } from '../../support/cli';

export const edit = (workspace, name: keyof typeof editOperations, input = {}) =>
  runOperation(editOperations[name], workspace, input);

export async function apply(workspace, name, input) {
  const plan = await edit(workspace, name, input);
  await edit(workspace, 'applyEdit', { id: plan.id });
  return plan;
}

export const block = (path, old, now) =>
  `${path}\n<<<<<<< SEARCH\n${old}${old && '\n'}=======\n${now}${now && '\n'}>>>>>>> REPLACE\n`;
export const textAt = (root, path) => readFileSync(join(root, path), 'utf8');

/** Every file and folder, with its mode and its bytes. */
export function treeOf(root) {
  const paths = readdirSync(root, { recursive: true, withFileTypes: true }).map((it) =>
    join(it.parentPath, it.name),
  );
  return Object.fromEntries(
    paths.map((path) => [
      relative(root, path),
      `${statSync(path).mode} ${statSync(path).isFile() ? readFileSync(path, 'latin1') : ''}`,
    ]),
  );
}

/** Runs the command with a fault, as fault.js reads it. */
export function pithWith(FAULT, args, cwd, env = {}) {
  const NODE_OPTIONS = `--import ${pathToFileURL(join(import.meta.dirname, 'fault.js'))}`;
  return pith(args, { cwd, env: { FAULT, NODE_OPTIONS, ...env } });
}
