package matrixfile

import (
	"strings"
	"testing"
)

// reading is a file with options, and the matrix and note that it gives, or a part of the error.
type reading struct {
	Options
	file, want, note string
}

var (
	adjacency, laplacian = Options{Format: "adjacency"}, Options{Format: "laplacian"}
	asTable, asTriplets  = Options{Format: "table"}, Options{Format: "triplets"}
)

const path3, fourEntries = "0 1 0; 1 0 1; 0 1 0", "1 1 5\n1 2 6\n2 1 7\n2 2 8\n"

var readings = []reading{
	// Lists of entries.
	{file: fourEntries, want: "5 6; 7 8"},
	{file: fourEntries + "1 1 1\n3 3 0", want: "6 6 0; 7 8 0; 0 0 0"},
	{file: "0,0,5\n0,1,6\n1,0,7\n1,1,8", want: "5 6; 7 8"},
	{file: "1;1;0,5\n1;2;6\n2;1;7\n2;2;1+2i", want: "0.5 6; 7 1+2i"},
	{file: "i,j,value\n1,1,5\n2,2,6\n3,3,7", want: "5 0 0; 0 6 0; 0 0 7"},
	{file: "i j x\n1 1 1 5\n2 2 2 6", want: "5 0; 0 6"},
	{file: "id,row,col,v\n7,1,1,5\n9,2,2,6", want: "5 0; 0 6"},
	{file: "1 1 5\n2 2 6\n3 3 7", want: "1 1 5; 2 2 6; 3 3 7", note: "--format triplets"},
	{asTriplets, "1 1 5\n2 2 6\n3 3 7", "5 0 0; 0 6 0; 0 0 7", ""},
	{file: "value,note,col,row\n5,a,1,1\n6,b,2,1\n7,c,2,2", want: "5 6; 0 7"},
	{file: "i,j,re,im\n1,1,5,6", want: "5+6i"},
	{file: "i,j,k\n1,1,5\n1,2,6\n3,3,7", want: "1 1 5; 1 2 6; 3 3 7"},
	{file: "1 1 5\n2 2 6", want: "--format table or --format triplets"},
	{file: "1 2 3\n4 5 6", want: "cut short"},
	{file: "1 2 3\n4 5 6\n7 8 9\n10 11 12\n13 14 15", want: "--format triplets"},
	{file: fourEntries + "1 3 1", want: "as a list of entries (2×3)"},
	{asTriplets, fourEntries + "1 3 1", "5 6 1; 7 8 0; 0 0 0", ""},
	{file: "1 1 1\n2 1 2\n2 2 3\n3 2 4\n3 3 5", want: "1 0 0; 2 3 0; 0 4 5", note: "half of a real symmetric"},
	{file: "2 2 4\n" + fourEntries, want: "--labels columns to skip"},
	{Options{Labels: "columns"}, "2 2 4\n" + fourEntries, "5 6; 7 8", ""},
	{file: "0,1,2\n" + strings.ReplaceAll(fourEntries, " ", ","), want: "line 1: this line could be an entry"},
	{file: "0,1,1,5\n1,1,2,6\n2,2,1,7\n3,2,2,8\n4,1,1,1\n5,1,1,1", want: "--labels none or --labels rows"},
	{Options{Labels: "rows"}, "0,1,1,5\n1,1,2,6\n2,2,1,7\n3,2,2,8\n4,1,1,1\n5,1,1,1", "7 6; 7 8", ""},
	{file: fourEntries + fourEntries + "1 1.5 1", want: `line 9: the index "1.5"`},
	{file: fourEntries + "1 1 NaN\n" + fourEntries, want: `line 5: "NaN"`},
	{file: fourEntries + "1 1", want: "line 5: the line has 2"},
	{file: fourEntries + "1 99999999999 1", want: "too large"},

	// Lists of edges.
	{file: "1 2\n2 3\n3 4\n4 5", want: "--format adjacency"},
	{file: "0 1\n1 2\n2 0", want: "--format adjacency"},
	{file: "ann bob\nbob cy", want: "--format adjacency"},
	{file: "source,target,weight\n1,2,1\n2,3,1\n3,1,1", want: "--format adjacency"},
	{file: "1 2 1\n1 3 1\n2 3 1\n2 4 1\n3 4 1", want: "could be the edges"},
	{adjacency, "1 2\n2 3", path3, "--edges directed"},
	{adjacency, "My graph\nu v\n0 1\n1 0\n1 2\n2 1", path3, ""},
	{adjacency, "ann\tNew York\nNew York\tann\nNew York\tcy\ncy\tNew York", path3, "--labels columns"},
	{Options{Format: "adjacency", Labels: "columns", Edges: "undirected"}, "who,whom\na,b\nb,c", path3, ""},
	{Options{Format: "adjacency", Labels: "none", Edges: "undirected"}, "from to\nto fro", path3, ""},
	{adjacency, "# Undirected graph\n1\t2\n2\t3\n2\t1", path3, ""},
	{adjacency, "# Directed graph: a.txt\n# FromNodeId\tToNodeId\n1\t2\n2\t3", "0 1 0; 0 0 1; 0 0 0", ""},
	{Options{Format: "adjacency", Edges: "directed"}, "Friends, so far\nType,Weight,Target,Source\nx,2,a b,c\ny,3,c,a\u00a0b", "0 2; 3 0", ""},
	{adjacency, "from,to,year\n1,2,1999\n2,1,1999", "0 1999; 1999 0", "taken for the weights"},
	{adjacency, "1 2\n2 1\n2 3", "--edges directed or --edges undirected", ""},
	{adjacency, "1 2 1\n2 1 2", "the weight 1 one way and 2", ""},
	{adjacency, "1 2\n1 2\n2 1", "0 1; 1 0", "count once"},
	{adjacency, "1 2 1\n1 2 2\n2 1 3\n1 1 4", "4 3; 3 0", "added up"},
	{laplacian, "1 2 3\n2 1 3\n1 1 4", "3 -3; -3 3", ""},
	{Options{Format: "laplacian", Edges: "directed"}, "1 2\n1 3\n3 1", "2 -1 -1; 0 0 0; -1 0 1", ""},
	{adjacency, "1 3\n3 1", "--nodes listed", ""},
	{Options{Format: "adjacency", Nodes: "all"}, "1 3\n3 1", "0 0 1; 0 0 0; 1 0 0", ""},
	{Options{Format: "adjacency", Nodes: "all"}, "1 99999999999", "--nodes all needs", ""},
	{Options{Format: "adjacency", Nodes: "listed", Edges: "undirected"}, "9007199254740993 9007199254740992\n9007199254740992 5", path3, ""},
	{adjacency, "1 2\n2 3\nTotal 2", "line 3: the nodes", ""},
	{adjacency, "1 2 1 99\n2 3 1 99", "4 cells", ""},
	{laplacian, mm + "coordinate pattern symmetric\n2 2 1\n2 1", "1 -1; -1 1", ""},

	{adjacency, "Zo\u00e9 Al\nAl Zoe\u0301", "0 1; 1 0", "--labels columns"},
	{Options{Format: "adjacency", Labels: "none", Edges: "undirected"}, "Cedar Oak\nOak CEDAR", path3, `"Cedar" and "CEDAR"`},

	// Adjacency matrices.
	{adjacency, ",u,v,w\n0,0,1,1\n1,1,2,1\n2,2,0,1", "0 1 1; 1 2 1; 2 0 1", "if each line is an edge"},
	{laplacian, "0,1,1\n1,0,1\n1,1,0", "2 -1 -1; -1 2 -1; -1 -1 2", "--nodes listed"},
	{Options{Format: "laplacian", Nodes: "listed"}, "0,1,1\n1,0,1\n1,1,0", "1 -1; -1 1", ""},
	{adjacency, "0 1 0\n0 0 1\n1 0 0", "0 1 0; 0 0 1; 1 0 0", "3×3 adjacency"},
	{adjacency, "x,y,z\n0,1,0\n1,0,1\n0,1,0", path3, "3×3 adjacency"},
	{laplacian, "0 0.5\n0.5 0", "0.5 -0.5; -0.5 0.5", ""},
	{laplacian, "0 2\n2 0", "2 -2; -2 2", ""},
	{Options{Format: "adjacency", Edges: "directed"}, "1 2 3\n2 3 4\n3 4 5", "0 3 0 0; 0 0 4 0; 0 0 0 5; 0 0 0 0", "label the rows"},
	{laplacian, "A ring\n0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0", "2 -1 0 -1; -1 2 -1 0; 0 -1 2 -1; -1 0 -1 2", ""},
	{laplacian, ",ann,bob,cy\nann,0.0,1.0,0.0\nbob,1.0,0.0,1.0\ncy,0.0,1.0,0.0", "1 -1 0; -1 2 -1; 0 -1 1", ""},
	{laplacian, "node,ann,bob\nann,False,True\nbob,True,False", "1 -1; -1 1", ""},
	{laplacian, "\"a\" \"b\"\n\"a\" 0 3\n\"b\" 3 0", "3 -3; -3 3", ""},
	{laplacian, ",a,b\na,0,\nb,1,0", "line 2: as an adjacency matrix, in column 2, the cell is empty", ""},
	{laplacian, ",,0\na,a,0\na,b,2\nb,a,2\nb,b,0", "2 -2; -2 2", ""},

	// Stacked tables.
	{file: ",,0\na,a,1\na,b,2\nb,a,3\nb,b,4", want: "1 2; 3 4"},
	{file: ",,0\n10,10,1\n10,20,2\n20,10,3\n20,20,4", want: "1 2; 3 4"},
	{file: "row,col,0\nr,x,1\nr,y,2\ns,x,3\ns,y,4", want: "1 2; 3 4"},
	{file: ",,value\na,b,2\nb,a,3\nb,b,4", want: "0 2; 3 4", note: "1 entries are missing"},
	{file: ",,0\na,y,2\nb,x,3", want: "save the whole table"},
	{file: ",,0\na,a,\na,b,2", want: "line 2: the cell is empty"},
	{file: ",,0\na,a,1\na,b,2", want: "not square"},

	// Tables with words.
	{file: "term,(Intercept),b\n(Intercept),2,1\nb,1,2", want: "2 1; 1 2"},
	{file: "_cons b\n_cons 2 1\nb 1 2", want: "2 1; 1 2"},
	{file: ",0,1\n0,True,False\n1,True,True", want: "1 0; 1 1"},
	{file: "TRUE FALSE\nTRUE TRUE", want: "1 0; 1 1"},
	{file: ",False,True\nFalse,1,2\nTrue,3,4", want: "1 2; 3 4"},
	{file: "name,a,b\na,,1\nb,1,3", want: "line 2: in column 1, the cell is empty"},
	{file: "name,x,y\na,,1\nb,1,3", want: "line 2: in column 1, the cell is empty"},
	{file: "name,a,b\na,,\nb,1,3", want: "line 2: in column 1, the cell is empty"},
	{file: "name,a,b\na,1,\nb,1,3", want: "line 2: in column 2, the cell is empty"},
	{file: "name,a,b\na,2,1\nb,1,", want: "line 3: in column 2, the cell is empty"},
	{file: ",,0\na,a,2\na,b,\nb,a,1\nb,b,2", want: "line 3: the cell is empty"},
	{file: "a,b,c\n,1,2\n1,3,4\n2,4,5", want: "3 4; 4 5", note: "put a number in the corner"},
	{file: ",%fat,#kids\n%fat,2,1\n# a comment,with a comma\n#kids,1,3", want: "2 1; 1 3"},
	{file: ",b,a\na,1,2\nb,3,4", want: "1 2; 3 4", note: "different orders"},
	{file: "a,b,name\n1,2,a\n3,4,b", want: "1 2; 3 4"},
	{file: "1 2 3 x\n4 5 6 y\n7 8 9 z", want: "1 2 3; 4 5 6; 7 8 9"},
	{file: "1,2,x\n3,4,y\n5,6,z", want: "the last column was taken for labels"},

	// Tables with numbers for labels.
	{file: ",0.8,0.3\n0.8,1,0.1\n0.3,0.1,1", want: "1 0.1; 0.1 1", note: "put a number in the corner"},
	{file: "about 4,0.8,0.3\n0.8,1,0.1\n0.3,0.1,1", want: "1 0.1; 0.1 1", note: "put a number in the corner"},
	{file: ",-1,0\n-1,2,-1\n0,-1,2", want: "2 -1; -1 2", note: "put a number in the corner"},
	{file: "0,1\n1.0,2.0\n3.0,4.0", want: "1 2; 3 4", note: "--labels columns"},
	{file: "0,1,2\n2.0,1.0,0.0\n1.0,2.0,1.0\n0.0,1.0,2.0", want: "2 1 0; 1 2 1; 0 1 2", note: "--labels columns"},
	{file: "0,1,2\n2,1,0\n1,2,1\n0,0,2", want: "--format table or --format triplets"},
	{asTable, "0,1,2\n2,1,0\n1,2,1\n0,0,2", "2 1 0; 1 2 1; 0 0 2", "--labels columns"},
	{file: "0,1.5,2\n1,3,4", want: "1.5 2; 3 4", note: "--labels rows"},
	{file: "10,20\n1,2\n3,4", want: "--labels columns"},
	{Options{Labels: "columns"}, "A title of sorts\n10,20\n1,2\n3,4", "1 2; 3 4", ""},
	{file: "10,1,2\n20,3,4", want: "--labels rows"},
	{Options{Labels: "both"}, "0,10,20\n10,1,2\n20,3,4", "1 2; 3 4", ""},
	{Options{Labels: "none"}, "0,1\n1.0,2.0\n3.0,4.0", "not square", ""},
	{file: "a,b,c,d\n1,2,3,4\n5,6,7,8\n9,10,11,12", want: "cut short"},
	{file: "a,1,2\nb,3,4\nc,5,6", want: "--labels both"},
	{file: "node,0,1,2\n0,1,2,3\n1,4,5,6", want: "2×3, which is not square"},
	{file: "My matrix\n1 2 3\n2 4 5\n3 5 6", want: "1 2 3; 2 4 5; 3 5 6"},
	{file: "0 1 2 3\n1 0 1 2\n2 1 0 1\n3 2 1 0", want: "0 1 2 3; 1 0 1 2; 2 1 0 1; 3 2 1 0", note: "--labels"},
	{file: "\"1\",5,0,0,\n\"2\",0,5,0,\n\"3\",0,0,5,\n\"4\",0,0,0,", want: "1 5 0 0; 2 0 5 0; 3 0 0 5; 4 0 0 0", note: "if it numbers the rows"},
	{file: ",1,2\n,3,4", want: "1 2; 3 4"},
	{file: "# name: A\n# type: my matrix\n1 2\n3 4", want: "1 2; 3 4"},
}

func TestEachReadingIsRightOrNamesItsFlag(t *testing.T) {
	for _, r := range readings {
		notes := ""
		r.Note = func(text string) { notes += text }
		m, err := r.Read(strings.NewReader(r.file), true)
		got := outcome(m, err)
		if got != r.want && (err == nil || !strings.Contains(got, r.want)) || !strings.Contains(notes, r.note) || r.note == "" && notes != "" {
			t.Errorf("%q: %s (%s); want %s (%s)", r.file, got, notes, r.want, r.note)
		}
	}
}

func TestWhereAnyShapeWillDoTheShapeProvesNothing(t *testing.T) {
	for file, want := range map[string]string{fourEntries: "1 1 5; 1 2 6; 2 1 7; 2 2 8", "0,1\n1.5,2\n3,4": "0 1; 1.5 2; 3 4", "0,5,6\n1,7,8": "0 5 6; 1 7 8",
		"\"x\"\n\"1\" 0.5\n\"2\" 7": "0.5; 7", ",0\n0,0.5\n1,7": "0.5; 7", "V1 V2\n1 5 6": "5 6"} {
		if got := outcome(Options{}.Read(strings.NewReader(file), false)); got != want {
			t.Errorf("%q: %s; want %s", file, got, want)
		}
	}
}
