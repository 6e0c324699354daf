"""Answers from jedi, in the shapes of facts.ts. Only the repository and the standard library are on the path."""

import ast
import gc
import json
import os
import sys
import sysconfig
from collections import defaultdict

import jedi
import parso.cache
from jedi.inference import references

# To stay quick in an editor, jedi searches only 30 files, forgets files, and has one budget for a whole search.
references._PARSED_FILE_LIMIT = references._OPENED_FILE_LIMIT = parso.cache._CACHED_SIZE_TRIGGER = 10**6
find_names = references._find_names


def find_names_with_new_budget(module, name):
    module.inference_state.reset_recursion_limitations()
    module.inference_state.inferred_element_counts.clear()
    return find_names(module, name)


references._find_names = find_names_with_new_budget

# The trees live to the end, so frequent collection only costs time.
gc.set_threshold(200_000, 20, 100)

question = json.load(sys.stdin)
root = question["root"]
environment = jedi.InterpreterEnvironment()
project = jedi.Project(root, sys_path=[os.path.join(root, "src"), root, sysconfig.get_path("stdlib")])
FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
ACCESSORS = ("property", "setter", "getter", "deleter")

trees, lines = {}, {}
for path in question["paths"]:
    if path.endswith(".py"):
        try:
            with open(os.path.join(root, path), encoding="utf8") as file:
                text = file.read()
            trees[path], lines[path] = ast.parse(text), text.split("\n")
        except (SyntaxError, ValueError):
            pass


def script_of(path):
    return jedi.Script(path=os.path.join(root, path), project=project, environment=environment)


def path_of(name):
    return name.module_path and os.path.relpath(name.module_path, root)


def declared_in(node, owner=None):
    for child in ast.iter_child_nodes(node):
        if isinstance(child, FUNCTIONS):
            yield owner, child
        elif isinstance(child, ast.stmt):
            yield from declared_in(child, child if isinstance(child, ast.ClassDef) else owner)


def id_of(path, owner, node):
    return f"{path}#{owner.name + '.' if owner else ''}{node.name}"


def end_of(path, node):
    """The line and column of the last character. `ast` counts bytes, and jedi characters."""
    return node.end_lineno, len(lines[path][node.end_lineno - 1].encode()[: node.end_col_offset].decode()) - 1


def names_in(path, wanted):
    """Each mention of one of the names, with whether it is called."""
    called = {node.func for node in ast.walk(trees[path]) if isinstance(node, ast.Call)}
    for node in ast.walk(trees[path]):
        name = node.attr if isinstance(node, ast.Attribute) else isinstance(node, ast.Name) and node.id
        if name in wanted:
            yield name, end_of(path, node), node in called


def goto(script, position):
    script._inference_state.inferred_element_counts.clear()
    try:
        return script.goto(*position, follow_imports=True)
    except Exception as error:
        print(f"jedi failed at {script.path}:{position[0]}: {type(error).__name__}", file=sys.stderr)
        return []


def outline():
    callables = {}
    for path, tree in trees.items():
        for owner, node in declared_in(tree):
            raised = [it for top in ast.walk(node) if isinstance(top, ast.Raise) for it in ast.walk(top)]
            line = lines[path][node.lineno - 1]
            # The last of several is the one that runs, as with overloads.
            callables[id_of(path, owner, node)] = {
                "path": path,
                "name": node.name,
                **({"owner": owner.name} if owner else {}),
                "line": node.lineno,
                "column": line.index(node.name, line.index("def") + 3),
                "last": node.end_lineno,
                "isImplicit": node.name.startswith("__") and node.name.endswith("__")
                or any(ast.unparse(it).endswith(ACCESSORS) for it in node.decorator_list),
                "messages": [it.value for it in raised if isinstance(it, ast.Constant) and isinstance(it.value, str)],
            }
    return {"files": list(trees), "callables": list(callables.values())}


def uses():
    wanted = {it["name"] for it in question["subjects"]}
    unresolved, declarations = defaultdict(list), set()
    for path, tree in trees.items():
        script = script_of(path)
        for name, position, _ in names_in(path, wanted):
            if not goto(script, position):
                unresolved[name].append({"path": path, "line": position[0]})
        declarations |= {(path, it.lineno, it.name) for it in ast.walk(tree) if isinstance(it, FUNCTIONS)}
    answers = []
    for subject in question["subjects"]:
        found = script_of(subject["path"]).get_references(subject["line"], subject["column"], include_builtins=False)
        places = [
            {"path": path_of(it), "line": it.line}
            for it in found
            if path_of(it) in trees and (path_of(it), it.line, it.name) not in declarations
        ]
        answers.append({"uses": places, "unresolved": unresolved[subject["name"]]})
    return answers


def links():
    ids, classes, wanted = {}, {}, set()
    for path, tree in trees.items():
        for owner, node in declared_in(tree):
            ids[path, node.lineno, node.name] = id_of(path, owner, node)
            wanted.add(node.name)
            if node.name == "__init__" and owner:
                ids[path, owner.lineno, owner.name] = id_of(path, owner, node)
                wanted.add(owner.name)
        classes.update({(path, it.lineno): it for it in ast.walk(tree) if isinstance(it, ast.ClassDef)})

    bases = defaultdict(list)
    for (path, line), node in classes.items():
        for base in node.bases:
            named = base.value if isinstance(base, ast.Subscript) else base
            bases[path, line] += [(path_of(it), it.line) for it in goto(script_of(path), end_of(path, named))]
    overriders = defaultdict(set)
    for key, node in classes.items():
        ancestors = [key]
        for it in ancestors:
            ancestors += [base for base in bases[it] if base in classes and base not in ancestors]
        for owner, method in declared_in(node, node):
            for base in ancestors[1:]:
                overriders[id_of(base[0], classes[base], method)].add(id_of(key[0], owner, method))

    found = []
    for path in trees:
        script = script_of(path)
        for _, position, is_call in names_in(path, wanted):
            place = {"path": path, "line": position[0]}
            for target in goto(script, position):
                to = ids.get((path_of(target), target.line, target.name))
                if to and (is_call or target.type != "class"):
                    found.append({**place, "to": to, "isCall": is_call})
                    if target.type != "class":
                        found += [{**place, "to": it, "isCall": False} for it in sorted(overriders[to])]
    return found


json.dump({"outline": outline, "uses": uses, "links": links}[sys.argv[1]](), sys.stdout)
