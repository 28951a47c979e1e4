// Prints a line of JSON for each file named: its name, its text and its tokens by go/scanner.
package main

import (
	"encoding/json"
	"go/scanner"
	"go/token"
	"log"
	"os"
)

var classes = map[token.Token]string{
	token.IDENT:  "name",
	token.INT:    "integer",
	token.FLOAT:  "float",
	token.IMAG:   "imaginary",
	token.CHAR:   "rune",
	token.STRING: "string",
}

func row(kind token.Token, text string) [2]string {
	switch {
	case kind == token.SEMICOLON && text == "\n":
		return [2]string{"inserted", ";"}
	case kind.IsKeyword():
		return [2]string{"keyword", text}
	case kind.IsLiteral():
		return [2]string{classes[kind], text}
	}
	return [2]string{"symbol", kind.String()}
}

func main() {
	for _, name := range os.Args[1:] {
		source, err := os.ReadFile(name)
		if err != nil {
			log.Fatal(err)
		}
		var lexer scanner.Scanner
		lexer.Init(token.NewFileSet().AddFile(name, -1, len(source)), source, nil, 0)
		rows := [][2]string{}
		for _, kind, text := lexer.Scan(); kind != token.EOF; _, kind, text = lexer.Scan() {
			rows = append(rows, row(kind, text))
		}
		if lexer.ErrorCount > 0 {
			log.Printf("%s is left out, as go/scanner refuses it", name)
		} else if err := json.NewEncoder(os.Stdout).Encode([]any{name, string(source), rows}); err != nil {
			log.Fatal(err)
		}
	}
}
