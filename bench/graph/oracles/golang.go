// Answers from go/types, in the shapes of facts.ts. Only the module and the standard library are loaded,
// so what has a type from a dependency stays unresolved.
package main

import (
	"encoding/json"
	"errors"
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"log"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

type place struct {
	Path string `json:"path"`
	Line int    `json:"line"`
}

type callable struct {
	place
	Name       string   `json:"name"`
	Owner      string   `json:"owner,omitempty"`
	Column     int      `json:"column"`
	Last       int      `json:"last"`
	IsImplicit bool     `json:"isImplicit"`
	Messages   []string `json:"messages"`
}

type link struct {
	place
	To     string `json:"to"`
	IsCall bool   `json:"isCall"`
}

func (c callable) id() string {
	return c.Path + "#" + strings.TrimPrefix(c.Owner+"."+c.Name, ".")
}

var (
	fileSet  = token.NewFileSet()
	standard = importer.ForCompiler(fileSet, "source", nil)
	// By import path. Tests are under the same path, or with "_test" added if they are a package of their own.
	sources, tests = map[string][]*ast.File{}, map[string][]*ast.File{}
	checked        = map[string]*types.Package{}
	info           = &types.Info{Uses: map[*ast.Ident]types.Object{}, Defs: map[*ast.Ident]types.Object{}}
	makesError     = regexp.MustCompile(`^(errors\.New|fmt\.Errorf|panic)$`)
)

type moduleImporter struct{}

func (moduleImporter) Import(name string) (*types.Package, error) {
	if sources[name] != nil {
		if checked[name] == nil {
			checked[name] = check(name, sources[name])
		}
		return checked[name], nil
	}
	if strings.Contains(strings.Split(name, "/")[0], ".") {
		return nil, errors.New("a dependency")
	}
	return standard.Import(name)
}

func check(name string, files []*ast.File) *types.Package {
	config := types.Config{Importer: moduleImporter{}, Error: func(error) {}}
	result, _ := config.Check(name, fileSet, files, info)
	return result
}

func placeOf(position token.Pos) place {
	at := fileSet.PositionFor(position, false)
	return place{at.Filename, at.Line}
}

func parse(paths []string) (files []*ast.File) {
	text, err := os.ReadFile("go.mod")
	must(err)
	module := string(regexp.MustCompile(`(?m)^module\s+(\S+)`).FindSubmatch(text)[1])
	for _, name := range paths {
		if isBuilt, _ := build.Default.MatchFile(path.Split(name)); !isBuilt || path.Ext(name) != ".go" {
			continue
		}
		file, err := parser.ParseFile(fileSet, name, nil, 0)
		must(err)
		files = append(files, file)
		key := path.Join(module, path.Dir(name))
		if strings.HasSuffix(file.Name.Name, "_test") {
			key += "_test"
		}
		if strings.HasSuffix(name, "_test.go") {
			tests[key] = append(tests[key], file)
		} else {
			sources[key] = append(sources[key], file)
		}
	}
	return files
}

func callableOf(node *ast.FuncDecl) callable {
	result := callable{place: placeOf(node.Name.Pos()), Name: node.Name.Name, Messages: []string{}}
	result.Column, result.Last = fileSet.Position(node.Name.Pos()).Column-1, placeOf(node.End()).Line
	result.IsImplicit = node.Recv == nil && (result.Name == "init" || result.Name == "main")
	if node.Recv != nil {
		result.Owner = regexp.MustCompile(`\w+`).FindString(types.ExprString(node.Recv.List[0].Type))
	}
	for child := range ast.Preorder(node) {
		if call, ok := child.(*ast.CallExpr); ok && makesError.MatchString(types.ExprString(call.Fun)) {
			if text, err := strconv.Unquote(types.ExprString(call.Args[0])); err == nil {
				result.Messages = append(result.Messages, text)
			}
		}
	}
	return result
}

func linksIn(files []*ast.File, ids map[token.Pos]string) []link {
	// A package is checked again with its tests, so a method can be two objects with one position.
	methods := map[string][]*types.Func{}
	collect := func() {
		for _, object := range info.Defs {
			method, ok := object.(*types.Func)
			if ok && ids[method.Pos()] != "" && method.Signature().Recv() != nil && !slices.Contains(methods[method.Name()], method) {
				methods[method.Name()] = append(methods[method.Name()], method)
			}
		}
	}
	for name := range sources {
		moduleImporter{}.Import(name)
	}
	collect()
	for name := range tests {
		check(name, slices.Concat(sources[name], tests[name]))
	}
	collect()

	links := []link{}
	for _, file := range files {
		called := map[ast.Node]bool{}
		for node := range ast.Preorder(file) {
			switch node := node.(type) {
			case *ast.CallExpr:
				called[node.Fun] = true
			case *ast.IndexExpr:
				called[node.X] = called[node]
			case *ast.SelectorExpr:
				called[node.Sel] = called[node]
			case *ast.Ident:
				if function, ok := info.Uses[node].(*types.Func); ok {
					if id := ids[function.Pos()]; id != "" {
						links = append(links, link{placeOf(node.Pos()), id, called[node]})
					}
					for _, method := range methods[node.Name] {
						if implements(method, function) {
							links = append(links, link{placeOf(node.Pos()), ids[method.Pos()], false})
						}
					}
				}
			}
		}
	}
	return links
}

func unresolvedIn(files []*ast.File) map[string][]place {
	byName := map[string][]place{}
	for _, file := range files {
		for node := range ast.Preorder(file) {
			if it, ok := node.(*ast.SelectorExpr); ok && info.Uses[it.Sel] == nil {
				byName[it.Sel.Name] = append(byName[it.Sel.Name], placeOf(it.Sel.Pos()))
			}
		}
	}
	return byName
}

func implements(method, abstract *types.Func) bool {
	if abstract.Signature().Recv() == nil {
		return false
	}
	contract, ok := abstract.Signature().Recv().Type().Underlying().(*types.Interface)
	owner := method.Signature().Recv().Type()
	if _, isPointer := owner.(*types.Pointer); !isPointer {
		owner = types.NewPointer(owner)
	}
	if !ok {
		return false
	}
	// types.Implements says yes to any type that embeds one from a missing dependency.
	for wanted := range contract.Methods() {
		found, _, _ := types.LookupFieldOrMethod(owner, false, wanted.Pkg(), wanted.Name())
		if found == nil || !types.Identical(found.Type(), wanted.Type()) {
			return false
		}
	}
	return true
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func main() {
	var question struct {
		Root     string
		Paths    []string
		Subjects []callable
	}
	must(json.NewDecoder(os.Stdin).Decode(&question))
	must(os.Chdir(question.Root))
	build.Default.CgoEnabled = false
	files := parse(question.Paths)
	paths, callables, ids := []string{}, []callable{}, map[token.Pos]string{}
	for _, file := range files {
		paths = append(paths, placeOf(file.Pos()).Path)
		for _, declaration := range file.Decls {
			if function, ok := declaration.(*ast.FuncDecl); ok {
				it := callableOf(function)
				callables, ids[function.Name.Pos()] = append(callables, it), it.id()
			}
		}
	}

	output := json.NewEncoder(os.Stdout)
	switch os.Args[1] {
	case "outline":
		must(output.Encode(map[string]any{"files": paths, "callables": callables}))
	case "links":
		must(output.Encode(linksIn(files, ids)))
	case "uses":
		uses, answers := map[string][]place{}, []any{}
		for _, it := range linksIn(files, ids) {
			uses[it.To] = append(uses[it.To], it.place)
		}
		unresolved := unresolvedIn(files)
		for _, subject := range question.Subjects {
			answers = append(answers, map[string]any{
				"uses":       append([]place{}, uses[subject.id()]...),
				"unresolved": append([]place{}, unresolved[subject.Name]...),
			})
		}
		must(output.Encode(answers))
	}
}
