package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

// surfaceList holds what other programs can import. A person adds a line, having decided to keep it for good.
const surfaceList = "testdata/exported.txt"

func TestTheExportedNamesAreThoseThatWerePromised(t *testing.T) {
	text, err := os.ReadFile(surfaceList)
	if err != nil {
		t.Fatal(err)
	}
	promised, exported := strings.Split(strings.TrimSpace(string(text)), "\n"), exportedNames(t)
	for _, line := range promised {
		if !slices.Contains(exported, line) {
			t.Errorf("gone or changed, but a released name keeps working: %s", line)
		}
	}
	for _, line := range exported {
		if !slices.Contains(promised, line) {
			t.Errorf("not in %s: %s", surfaceList, line)
		}
	}
}

// exportedNames reads the source for every system, so that no build constraint hides a name.
func exportedNames(t *testing.T) (lines []string) {
	source := os.DirFS("../..")
	err := fs.WalkDir(source, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (entry.Name()[0] == '.' || slices.Contains([]string{"internal", "testdata", "ui", "dist"}, entry.Name())):
			return fs.SkipDir
		case path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../../"+name, nil, parser.SkipObjectResolution)
		if err != nil || file.Name.Name == "main" {
			return err
		}
		for _, declaration := range file.Decls {
			for _, line := range declared(declaration) {
				lines = append(lines, path.Dir(name)+": "+line)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return lines
}

func declared(declaration ast.Decl) (lines []string) {
	switch d := declaration.(type) {
	case *ast.FuncDecl:
		receiver := strings.Join(typesOf(d.Recv), "")
		if !d.Name.IsExported() || (receiver != "" && !ast.IsExported(strings.TrimPrefix(receiver, "*"))) {
			return nil
		}
		if receiver != "" {
			receiver = "(" + receiver + ") "
		}
		return []string{"func " + receiver + d.Name.Name + signature(d.Type)}
	case *ast.GenDecl:
		for _, spec := range d.Specs {
			switch s := spec.(type) {
			case *ast.TypeSpec:
				lines = append(lines, typeLines(s)...)
			case *ast.ValueSpec:
				lines = append(lines, valueLines(d.Tok, s)...)
			}
		}
	}
	return lines
}

func valueLines(kind token.Token, s *ast.ValueSpec) (lines []string) {
	for i, name := range s.Names {
		line := fmt.Sprint(kind, " ", name)
		if s.Type != nil {
			line += " " + types.ExprString(s.Type)
		}
		if kind == token.CONST && i < len(s.Values) {
			line += " = " + types.ExprString(s.Values[i])
		}
		if name.IsExported() {
			lines = append(lines, line)
		}
	}
	return lines
}

// typeLines gives each field of a struct a line of its own, since adding one breaks no promise.
func typeLines(s *ast.TypeSpec) []string {
	structure, isStruct := s.Type.(*ast.StructType)
	switch {
	case !s.Name.IsExported():
		return nil
	case !isStruct:
		return []string{fmt.Sprint("type ", s.Name, " ", types.ExprString(s.Type))}
	}
	lines := []string{fmt.Sprint("type ", s.Name, " struct")}
	for _, field := range structure.Fields.List {
		if field.Names == nil {
			lines = append(lines, fmt.Sprint("type ", s.Name, " embeds ", types.ExprString(field.Type)))
		}
		for _, name := range field.Names {
			if name.IsExported() {
				lines = append(lines, fmt.Sprint("field ", s.Name, ".", name, " ", types.ExprString(field.Type)))
			}
		}
	}
	return lines
}

// signature leaves out the parameters' names, which no caller depends on.
func signature(f *ast.FuncType) string {
	results := strings.Join(typesOf(f.Results), ", ")
	if f.Results.NumFields() > 1 {
		results = "(" + results + ")"
	}
	return strings.TrimSpace("(" + strings.Join(typesOf(f.Params), ", ") + ") " + results)
}

func typesOf(fields *ast.FieldList) (all []string) {
	if fields == nil {
		return nil
	}
	for _, field := range fields.List {
		all = append(all, slices.Repeat([]string{types.ExprString(field.Type)}, max(1, len(field.Names)))...)
	}
	return all
}
