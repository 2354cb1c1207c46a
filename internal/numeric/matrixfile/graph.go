package matrixfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"krylov/internal/base/memory"
	"krylov/internal/numeric/sparse"
)

// graph reads a list of edges, "from to" or "from to weight". Until the end, nodes
// are numbered as they come.
type graph struct {
	request
	m            *Matrix
	value        func(cell string) (complex128, error)
	lines, width int
	place        map[string]int
	names        []string
	numbers      []int64 // of the nodes that have one
}

func newGraph(q request, m *Matrix, value func(string) (complex128, error)) *graph {
	return &graph{request: q, m: m, value: value, place: map[string]int{}}
}

var (
	weightKey = regexp.MustCompile(`['"]weight['"]: *(?:np\.\w+\()?([^,})]*)`)
	direction = regexp.MustCompile(`(?i)^[#%] *(?:(undirected graph|sym )|directed graph|asym )`)
)

// declaredEdges returns the direction that a comment gives, as SNAP's and KONECT's do, or "".
func declaredEdges(comment string) string {
	switch match := direction.FindStringSubmatch(comment); {
	case match == nil:
		return ""
	case match[1] != "":
		return "undirected"
	}
	return "directed"
}

// withoutAttributes replaces the dictionary that NetworkX writes after an edge by its weight.
func withoutAttributes(line string) string {
	edge, attributes, found := strings.Cut(line, "{")
	if !found || !strings.HasSuffix(attributes, "}") {
		return line
	}
	if match := weightKey.FindStringSubmatch(attributes); match != nil {
		return edge + match[1]
	}
	return edge + "1"
}

// openGraph passes over the titles and the header of an edge list, whose nodes may be words too.
func (s *sheet) openGraph() {
	numbered := func(r record) bool { return len(r.cells) > 1 && isWhole(r.cells[0]) && isWhole(r.cells[1]) }
	if data := slices.IndexFunc(s.ahead, numbered); data > 0 && s.Nodes != "listed" || data == 1 {
		for len(s.ahead) > 1 && isHeading(s.ahead[0].cells) && s.Labels != "none" {
			s.takeHeader()
		}
	}
	if len(s.ahead) < 2 || s.Labels != "" || len(s.header.cells) > 1 {
		return
	}
	first, second := s.ahead[0].cells, s.ahead[1].cells
	switch last := len(first) - 1; {
	case last > 1 && isLabel(first[last]) && isNumber(second[len(second)-1]):
		s.takeHeader()
	case !numbered(s.ahead[0]) && first[0] != "" || s.delimiter == ',' && countsFrom(0, first):
		s.note("line %d, %.40q, was taken for an edge (--labels none); if it names the columns, add --labels columns", s.ahead[0].line, s.ahead[0].text)
	}
}

func errNoEdge(width int) error {
	return fmt.Errorf("an edge has two nodes and perhaps a weight, and an adjacency matrix is square, but this line has %d cells: "+
		"name the columns source, target and weight, or skip an index with --labels", width)
}

func (g *graph) row(cells []string) error {
	if g.lines++; g.lines == 1 {
		g.width = len(cells)
	}
	switch {
	case g.width != 2 && g.width != 3:
		return errNoEdge(g.width)
	case len(cells) != g.width:
		return fmt.Errorf("the line has %d cells, but the first edge has %d", len(cells), g.width)
	case g.lines > maxEntries/2:
		return fmt.Errorf("the graph is too large: the limit is %d edges", maxEntries/2)
	}
	i, errFrom := g.node(cells[0])
	j, errTo := g.node(cells[1])
	weight, err := complex128(1), cmp.Or(errFrom, errTo)
	if g.width == 3 && err == nil {
		if weight, err = g.value(cells[2]); imag(weight) != 0 {
			err = fmt.Errorf("the weight %.40q is not real", cells[2])
		}
	}
	if err != nil {
		return err
	}
	return g.m.add(i, j, weight)
}

// asSeen takes out of a name the differences that cannot be seen.
func asSeen(name string) string {
	words := strings.FieldsFunc(name, func(c rune) bool { return unicode.IsSpace(c) || unicode.IsControl(c) })
	return norm.NFC.String(strings.Join(words, " "))
}

func (g *graph) node(name string) (int, error) {
	if i, ok := g.place[name]; ok {
		return i, nil
	}
	number, numbered := whole(name)
	if numbered {
		name = strconv.FormatInt(number, 10)
	} else {
		name = asSeen(name)
	}
	if i, ok := g.place[name]; ok {
		return i, nil
	}
	n := len(g.names)
	switch {
	case name == "":
		return 0, errors.New("a node is missing")
	case n == maxOrder:
		return 0, fmt.Errorf("the graph is too large: the limit is %d nodes", maxOrder)
	case g.Nodes != "listed" && !numbered && isNumber(name):
		return 0, fmt.Errorf("the node %.40q is not a whole number: if it is a name, add --nodes listed", name)
	case g.Nodes != "listed" && n > 0 && numbered != (len(g.numbers) > 0):
		return 0, fmt.Errorf("the nodes %.40q and %.40q are not both numbers or both words: if they are names, add --nodes listed", g.names[0], name)
	case numbered:
		g.numbers = append(g.numbers, number)
	}
	name = strings.Clone(name)
	if g.place[name], g.names = n, append(g.names, name); n%(1<<18) == 0 {
		return n, memory.Check("the graph", 100*float64(n))
	}
	return n, nil
}

// arrange returns the row of each node, and the order of the matrix. Numbered nodes
// are sorted, and named ones stay as they came.
func (g *graph) arrange() (rows []int, n int, err error) {
	n, rows = len(g.names), make([]int, len(g.names))
	if len(g.numbers) < n {
		for k := range rows {
			rows[k] = k
		}
		return rows, n, nil
	}
	sorted := slices.Sorted(slices.Values(g.numbers))
	least, most := sorted[0], sorted[n-1]
	base := min(least, 1)
	switch {
	case g.Nodes == "" && (least < 0 || most-base != int64(n-1)):
		return nil, 0, fmt.Errorf("the edges name %d nodes, numbered from %d to %d: add --nodes listed for those alone, or --nodes all to count the missing numbers as nodes without edges", n, least, most)
	case g.Nodes == "all" && (least < 0 || most-base >= maxOrder):
		return nil, 0, fmt.Errorf("the nodes run from %d to %d, but --nodes all needs them from 0 to %d", least, most, maxOrder)
	case g.Nodes == "all":
		n = int(most-base) + 1
	}
	for k, number := range g.numbers {
		if rows[k] = int(number - base); g.Nodes != "all" {
			rows[k], _ = slices.BinarySearch(sorted, number)
		}
	}
	return rows, n, nil
}

func (g *graph) finish() error {
	if g.lines == 0 {
		return errEmpty
	}
	rows, n, err := g.arrange()
	if err != nil {
		return err
	}
	g.noteNamesThatDifferInCase()
	listed, given := g.m.Build(len(rows)), g.m.added
	if repeats := given - len(listed.Col); repeats > 0 && g.width == 3 {
		g.note("the weights of repeated edges were added up")
	} else if repeats > 0 {
		g.note("repeated edges count once; to add them up, give each a weight")
		for k := range listed.Col {
			listed.Val.Set(k, 1)
		}
	}
	directed, err := g.isDirected(listed)
	if err != nil {
		return err
	}
	*g.m = Matrix{Rows: n, Cols: n}
	for e := range listed.All {
		err := g.addEdge(g.m, rows[e.Row], rows[e.Col], e.Value)
		if !directed && listed.At(e.Col, e.Row) == 0 {
			err = cmp.Or(err, g.addEdge(g.m, rows[e.Col], rows[e.Row], e.Value))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (g *graph) noteNamesThatDifferInCase() {
	if len(g.numbers) == len(g.names) {
		return
	}
	spelt := map[string]string{}
	for _, name := range g.names {
		lower := strings.ToLower(name)
		if other, ok := spelt[lower]; ok {
			g.note("%.40q and %.40q were taken for two nodes; if they are one, spell them alike", other, name)
			return
		}
		spelt[lower] = name
	}
}

// isDirected settles the direction by --edges, or by which edges are listed both ways.
func (g *graph) isDirected(listed *sparse.CSR) (bool, error) {
	if g.Edges == "directed" {
		return true, nil
	}
	var oneWay, bothWays bool
	for e := range listed.All {
		switch back := listed.At(e.Col, e.Row); {
		case e.Row == e.Col:
		case back == 0:
			oneWay = true
		case back == e.Value:
			bothWays = true
		default:
			return false, fmt.Errorf("the edge between %.40s and %.40s has the weight %g one way and %g the other: add --edges directed", g.names[e.Row], g.names[e.Col], real(e.Value), real(back))
		}
	}
	if g.Edges == "" && oneWay && bothWays {
		return false, errors.New("some edges are listed both ways and some one way: add --edges directed or --edges undirected")
	} else if g.Edges == "" && oneWay {
		g.note("each edge was taken both ways (--edges undirected); if they are one-way, add --edges directed")
	}
	return false, nil
}

// addEdge adds the edge from i to j to an adjacency matrix, or to a Laplacian, whose rows sum to zero.
func (o Options) addEdge(m *Matrix, i, j int, weight complex128) error {
	switch {
	case o.Format != "laplacian":
		return m.add(i, j, weight)
	case i == j:
		return nil
	}
	return cmp.Or(m.add(i, i, weight), m.add(i, j, -weight))
}
