package tg

import (
	"errors"
	"strconv"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/diag"
	"github.com/goodlsp/goodlsp/check/internal/index"
	"github.com/goodlsp/goodlsp/check/internal/schema"
	"github.com/goodlsp/goodlsp/check/internal/value"
	"github.com/goodlsp/goodlsp/syntax"
)

func (c *checker) declare(s statement) {
	switch s.Kind() {
	case syntax.FormatVersion:
		c.declareVersion(s.FirstPart())
	case syntax.SchemaName:
		c.declareSchema(s)
	case syntax.EnumDomain:
		c.declareEnum(s)
	case syntax.RecordDomain:
		c.records = append(c.records, declared[*schema.Domain]{s, c.declareDomain(s, value.Record)})
	case syntax.GraphClass:
		if graph := c.schema.Graph; graph.Symbol == nil {
			graph.Symbol = c.declareName(statement{s.Node, ""}, index.Schema)
			c.declareClass(s, graph)
		}
	case syntax.VertexClass:
		c.declareClass(s, c.schema.DeclareType(c.file, c.declareName(s, index.VertexType)))
	case syntax.EdgeClass:
		c.declareClass(s, c.schema.DeclareType(c.file, c.declareName(s, index.EdgeType)))
	default:
	}
}

func (c *checker) declareVersion(n syntax.Node) {
	switch version := n.Text(); {
	case c.version != "" || n.Parent().Broken():
	case version == "2" || version == "3":
		c.version = version
	default:
		c.file.Report(diag.BadValue, n.Span(), "the versions of the format are 2 and 3, not %s", diag.Excerpt(version))
	}
}

func (c *checker) declareSchema(s statement) {
	if c.schema.Name != "" {
		return
	}
	symbol := c.file.Declare(s.FirstPart(), index.Schema, s.Node)
	c.schema.Name = symbol.Name
	symbol.About = func() index.Description {
		return index.Description{Signature: "Schema " + symbol.Name, Detail: string(index.Schema), Doc: s.Doc()}
	}
	symbol.Fixed = "a schema cannot be renamed, as its name ties constraints to the graphs in other files"
}

func (c *checker) declareClass(s statement, t *schema.Type) {
	t.Abstract = s.First().Symbol() == "abstract"
	t.Symbol.Doc = func() string { return c.doc(t.Symbol, s.Node) }
	t.Symbol.About = func() index.Description {
		d := t.Describe(heading(s.Node), t.Symbol.Doc())
		c.describePackage(&d, t.Symbol)
		if slots := c.slots[t]; len(slots) > 1 && !t.Abstract {
			d.Add("order of values", strings.Join(slotNames(slots), " "))
		}
		return d
	}
	if at := locate("", t.Symbol.Qualified); c.symbols[at] == t.Symbol {
		c.classes[at] = t
	}
	c.types = append(c.types, declared[*schema.Type]{s, t})
	c.number(s, t)
}

func (c *checker) describePackage(d *index.Description, symbol *index.Symbol) {
	if home := locate("", symbol.Qualified).home; home != "" {
		d.Add("package", home)
	}
}

// heading returns a class up to its attributes and constraints.
func heading(n syntax.Node) string {
	text := n.Text()
	if end := strings.IndexAny(text, "{[;"); end >= 0 {
		text = text[:end]
	}
	return diag.Excerpt(text)
}

// number notes the number of a class. Of the classes that depart from the version, only the first is reported.
func (c *checker) number(s statement, t *schema.Type) {
	written := s.Child(syntax.ClassNumber)
	if c.version == "" || written.Exists() != (c.version == "3") {
		switch {
		case c.version == "" || c.misnumbered || s.Broken():
		case written.Exists():
			c.file.Report(diag.Syntax, written.Span(), "a class has a number only in version 3, but this file is of version 2")
		default:
			c.file.Report(diag.Syntax, s.Child(syntax.Name).Span(), "in version 3 a class has a number before its name")
		}
		c.misnumbered = true
	}
	if !written.Exists() || written.Broken() {
		return
	}
	number, err := strconv.ParseInt(written.Text(), 10, 32)
	key := classNumber{t.Kind, int(number)}
	switch first := c.numbers[key]; {
	case err != nil:
		c.file.Report(diag.BadValue, written.Span(), "%s does not fit the 32 bits of the number of a class", diag.Excerpt(written.Text()))
		c.misnumbered = true
	case first != nil:
		c.file.Report(diag.DuplicateName, written.Span(), "%d is already the number of %s", number, first.Symbol.Name).
			Relate(first.Symbol.Declaration, "%s is declared here", first.Symbol.Name)
		c.misnumbered = true
	default:
		c.numbers[key] = t
	}
}

func (c *checker) declareDomain(s statement, kind value.Kind) *schema.Domain {
	d := c.schema.DeclareDomain(c.file, c.declareName(s, index.Domain), kind)
	if d.Incomplete = s.Broken(); builtIn(d.QualifiedName()) != nil {
		c.file.Report(diag.DuplicateName, d.Symbol.Declaration.Span, "%q is already declared, as a built-in domain", d.Name)
	}
	d.Symbol.Doc = func() string { return c.doc(d.Symbol, s.Node) }
	d.Symbol.About = func() index.Description {
		about := index.Description{Signature: diag.Excerpt(s.Text()), Detail: s.First().Text(), Doc: d.Symbol.Doc()}
		c.describePackage(&about, d.Symbol)
		return about
	}
	return d
}

// declareWord makes the symbol of a name that lies in no package.
func (c *checker) declareWord(name syntax.Node, kind index.Kind, declaration syntax.Node) *index.Symbol {
	if strings.Contains(name.Text(), ".") {
		c.file.Report(diag.Syntax, name.Span(), "the name of %s has no dots", diag.Article(string(kind)))
	}
	symbol := c.file.Declare(name, kind, declaration)
	if symbol.Veto = vetoWord; symbol.Name != "" {
		c.file.Occurrences[len(c.file.Occurrences)-1].Verbatim = true
	}
	return symbol
}

func (c *checker) declareEnum(s statement) {
	d := c.declareDomain(s, value.Enum)
	for name := range s.Child(syntax.Enum).Parts() {
		constant := c.declareWord(name, index.Literal, name)
		constant.About = func() index.Description {
			return index.Description{Signature: constant.Name + ": " + d.Name, Detail: d.Name, Doc: name.Doc()}
		}
		constant.Veto = vetoConstant
		if err := vetoConstant(constant.Name); err != nil && syntax.IsWord(constant.Name) {
			c.file.Report(diag.BadValue, name.Span(), "%v", err)
		}
		c.schema.DeclareLiteral(c.file, d, constant)
	}
}

func vetoConstant(name string) error {
	if name == "n" || name == "u" {
		return errors.New(`a constant cannot be called "n" or "u", which stand for null and unset`)
	}
	return vetoWord(name)
}

// comment adds the text of a Comment statement to the documentation of what it names.
func (c *checker) comment(s statement) {
	if s.Kind() != syntax.CommentDecl {
		return
	}
	name := s.FirstPart()
	scope := index.Scopes(c.scope(s.prefix, func(*index.Symbol) bool { return true }), c.packageScope())
	symbol := c.symbols[locate(s.prefix, name.Value())]
	for _, other := range []*index.Symbol{c.packages[qualify(s.prefix, name.Value())], c.packages[name.Value()]} {
		if symbol == nil {
			symbol = other
		}
	}
	if symbol == nil {
		c.unknown(c.file, s.prefix, name, "class, domain or package", scope)
		return
	}
	use(c.file, name, symbol, scope)
	for text := name.NextPart(); text.Kind() == syntax.String; text = text.NextPart() {
		c.docs[symbol] = append(c.docs[symbol], text.Value())
	}
}

// doc returns what the comments of both kinds say of a symbol.
func (c *checker) doc(symbol *index.Symbol, declaration syntax.Node) string {
	return strings.TrimSpace(strings.Join(append([]string{declaration.Doc()}, c.docs[symbol]...), "\n\n"))
}
