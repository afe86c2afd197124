package doc

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

var greek = map[string]string{
	"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η", "theta": "θ",
	"iota": "ι", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "pi": "π", "rho": "ρ", "sigma": "σ",
	"tau": "τ", "upsilon": "υ", "phi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω",
	"Gamma": "Γ", "Delta": "Δ", "Theta": "Θ", "Lambda": "Λ", "Xi": "Ξ", "Pi": "Π", "Sigma": "Σ", "Phi": "Φ", "Psi": "Ψ", "Omega": "Ω",
}

// subscriptSigns are the signs of EN 1993-1-8 4.5.3.2.
var subscriptSigns = map[string]string{"perp": "⊥", "par": "∥"}

// Symbol typesets a name of the formula language.
func Symbol(name string) Math { return symbols.of(name, symbol) }

// typeset holds maths by its text. A package prints a few hundred symbols and phrases, each many times.
type typeset struct {
	known sync.Map
	count atomic.Int32
}

var symbols, phrases typeset

func (t *typeset) of(text string, set func(string) Math) Math {
	const most = 20_000
	m, known := t.known.Load(text)
	if !known {
		if m = set(text); t.count.Load() < most {
			t.count.Add(1)
			t.known.Store(text, m)
		}
	}
	if row, ok := m.(Row); ok { // the caller may change it
		return slices.Clone(row)
	}
	return m.(Math)
}

func symbol(name string) Math {
	primes := strings.Count(name, "'")
	base, subscripts, _ := strings.Cut(strings.ReplaceAll(name, "'", ""), "_")
	m := letters(base)
	if subscripts == "bar" || strings.HasPrefix(subscripts, "bar_") {
		m, subscripts = Overbar{m}, strings.TrimPrefix(subscripts[3:], "_")
	}
	if primes > 0 {
		m = Row{m, Word(strings.Repeat("′", primes))}
	}
	if subscripts == "" {
		return m
	}
	parts := strings.FieldsFunc(subscripts, func(r rune) bool { return r == ',' || r == '_' })
	for i, part := range parts {
		if sign := greek[part] + subscriptSigns[part]; sign != "" && part != "pi" { // c_pi is a pressure, internal
			parts[i] = sign
		}
	}
	return Script{Base: m, Sub: Word(strings.Join(parts, ","))}
}

func letters(base string) Math {
	if letter := greek[base]; letter != "" {
		return Letter(letter)
	}
	for _, prefix := range []string{"Delta", "Sigma"} {
		if rest, ok := strings.CutPrefix(base, prefix); ok {
			return Row{Word(greek[prefix]), letters(rest)}
		}
	}
	if utf8.RuneCountInString(base) > 1 {
		return Word(base)
	}
	return Letter(base)
}

// Quantity typesets a printed number with its unit.
func Quantity(figure unit.Figure, u unit.Unit) Math {
	row := append(make(Row, 0, 2), digits(figure.Digits))
	if figure.Exponent != 0 {
		row = append(row, Word("\u2009×\u2009"), Script{Base: Word("10"), Sup: digits(strconv.Itoa(figure.Exponent))})
	}
	switch u.Name {
	case "":
		return row
	case unit.Degree.Name:
		return append(row, Word(u.String()))
	}
	return append(row, Word("\u00a0"+u.String()))
}

func digits(text string) Word { return Word(strings.ReplaceAll(text, "-", "−")) }

// Expression typesets a tree. steps gives, by slot, the ID of the step that defines each symbol, and may be nil.
func Expression(n *formula.Node, steps []string) Math {
	return typesetter{steps: steps}.node(n)
}

type typesetter struct {
	steps  []string
	inline bool // fractions take a slash
}

func (t typesetter) node(n *formula.Node) Math {
	switch n.Op {
	case formula.Number:
		return t.use(n, Quantity(unit.Figure{Digits: n.Text}, n.Unit))
	case formula.Name:
		return t.use(n, Symbol(n.Text))
	case formula.Pi:
		return Letter("π")
	case formula.Negate:
		return join(Word("−"), t.operand(n, 0))
	case formula.Add:
		return join(t.operand(n, 0), Operator("+"), t.operand(n, 1))
	case formula.Subtract:
		return join(t.operand(n, 0), Operator("−"), t.operand(n, 1))
	case formula.Multiply:
		return join(t.operand(n, 0), times(n), t.operand(n, 1))
	case formula.Divide:
		if t.inline {
			return join(t.operand(n, 0), Word("/"), t.operand(n, 1))
		}
		return Fraction{t.node(n.Args[0]), t.node(n.Args[1])}
	case formula.Power:
		return t.power(n)
	}
	return t.call(n)
}

func (t typesetter) use(n *formula.Node, m Math) Math {
	if n.Slot >= 0 && n.Slot < len(t.steps) && t.steps[n.Slot] != "" {
		return Use{m, t.steps[n.Slot]}
	}
	return m
}

// operand brackets an argument where precedence asks for it and no fraction bar does the work.
func (t typesetter) operand(n *formula.Node, i int) Math {
	arg := n.Args[i]
	if stacked := arg.Op == formula.Divide && !t.inline && n.Op != formula.Power; n.Bracketed(i) && !stacked {
		return Fence{"(", ")", t.node(arg)}
	}
	return t.node(arg)
}

// times is a thin space between symbols, as in the standards, and a cross before a number.
func times(product *formula.Node) Math {
	numeric := true
	product.Walk(func(n *formula.Node) { numeric = numeric && n.Op != formula.Name })
	first := product.Args[1]
	for first.Op == formula.Power || first.Op == formula.Multiply {
		first = first.Args[0]
	}
	if numeric || first.Op == formula.Number || product.Args[0].Op == formula.Number && first.Op == formula.Divide {
		return Operator("×")
	}
	return Word("\u2009")
}

func (t typesetter) power(n *formula.Node) Math {
	base, exponent := t.operand(n, 0), typesetter{t.steps, true}.node(n.Args[1])
	use, linked := base.(Use)
	if linked {
		base = use.Of
	}
	script, scripted := base.(Script)
	if !scripted {
		script = Script{Base: base}
	}
	script.Sup = exponent
	if linked {
		if n.Args[1].Op == formula.Number && n.Args[1].Slot < 0 {
			return Use{script, use.Step}
		}
		return Script{Base: use, Sup: exponent}
	}
	return script
}

func (t typesetter) call(n *formula.Node) Math {
	switch n.Text {
	case "sqrt":
		return Root{t.node(n.Args[0])}
	case "abs":
		return Fence{"|", "|", t.node(n.Args[0])}
	}
	var args Row
	for i, arg := range n.Args {
		if i > 0 {
			args = append(args, Word(","), Operator(""))
		}
		args = join(args, t.node(arg))
	}
	return Row{Word(n.Text), Fence{"(", ")", args}}
}

// join makes one flat row, so that a line can break at any of its operators.
func join(parts ...Math) Row {
	length := len(parts)
	for _, part := range parts {
		if inner, ok := part.(Row); ok {
			length += len(inner) - 1
		}
	}
	row := make(Row, 0, length)
	for _, part := range parts {
		if inner, ok := part.(Row); ok {
			row = append(row, inner...)
		} else {
			row = append(row, part)
		}
	}
	return row
}

var (
	relations     = regexp.MustCompile(`<=|>=|[=<>≤≥]`)
	relationSigns = strings.NewReplacer("<=", "≤", ">=", "≥")
)

// relation typesets expressions joined by = < > <= or >=, for running text.
func relation(text string) Math {
	var row Row
	signs := relations.FindAllString(text, -1)
	for i, side := range relations.Split(text, -1) {
		if tree, err := formula.ParseExpression(side); err == nil {
			row = join(row, typesetter{inline: true}.node(tree))
		} else if side = strings.TrimSpace(side); side != "" {
			row = append(row, Word(side))
		}
		if i < len(signs) {
			row = append(row, Operator(relationSigns.Replace(signs[i])))
		}
	}
	return row
}
