package hint

const (
	// twoIndices matches what the parser or the type checker says of M[i, j].
	twoIndices = `^expected (?:type|']'|',')|^missing ','|more than one index|cannot index|is not a (?:generic )?type`
	noShell    = `a cell cannot run commands: to list files write os.ReadDir(".")`
)

// table holds every hint. The first rule that matches gives it.
var table = []rule{
	// Comments, commands and magics.
	{line: `^\s*![\pL./]`, say: noShell},
	{message: `^undefined: [a-z]+$`, line: `^\s*![a-z]+\d?\s*(?:$|\s-)`, say: noShell},
	{line: `^\s*%%?timeit\b`, say: "write %time before a statement, or %%time at the top of the cell, and repeat short work in a loop"},
	{line: `(?:^|[{;=(])\s*%%?time\b`, say: "%time goes before a whole statement at the top level of a cell, outside all braces"},
	{line: `^\s*%%?(matplotlib|load_ext|pip|conda|run|whos?|ls|cd|pwd|reset|capture|bash|writefile)\b`, say: "this kernel has no %${1}: its magics are %time, %%time and ?name"},
	{line: `^\s*[#%]+\s*(.*)`, say: "a comment starts with two slashes: write // ${1}"},
	{line: `(?:#+|;\s*%)\s*(.*)`, say: "a comment starts with two slashes: write // ${1}"},
	{line: `\s% (\pL+ \pL+.*)`, say: "a comment starts with two slashes: write // ${1}"},
	{line: `^\s*\?|\?\s*$`, say: "for help, put ?name in a cell of its own, or press Shift-Tab"},

	// The notation of MATLAB and NumPy.
	{line: `(?:^|[^\pL\d_)\]'.])'([^']*)'`, say: `text goes in double quotes: write "${1}"`},
	{line: `(NAME)\.?'\s*\*\s*(NAME)\s*\*\s*(NAME)`,
		say: "Go has no ': write ${1}.Dot(${2}.Apply(${3})) if ${1} is a vector, or ${1}.Adjoint().Mul(lecture.Product(${2}, ${3})) if it is a matrix"},
	{line: `(NAME)\.?'\s*\*\s*(NAME)`, say: "Go has no ': write ${1}.Dot(${2}) if ${1} is a vector, or ${1}.Adjoint() if it is a matrix"},
	{line: `(NAME)\.?'`, say: "Go has no ': write ${1}.Adjoint() for a matrix, or ${1}.Dot(y) for an inner product"},
	{line: `\)'`, say: "Go has no ': write A.Adjoint() for a matrix, or x.Dot(y) for an inner product"},
	{line: `(NAME)\s*@\s*(NAME)`, say: "Go has no @: write ${1}.Apply(${2}) for a matrix and a vector, ${1}.Mul(${2}) for matrices, or ${1}.Dot(${2}) for vectors"},
	{line: `(NAME)\s*\\\s*(NAME)`, say: `Go has no \: write x, err := ${1}.Solve(${2})`},
	{line: `(NAME)\s*\.\*\s*(NAME)`, say: "Go has no operators on all entries at once: write ${1}.MulElem(${2})"},
	{line: `(NAME)\s*\./\s*(NAME)`, say: "Go has no operators on all entries at once: write ${1}.DivElem(${2})"},
	{line: `[\pL)\]]\s*\.[*/^]`, say: "Go has no operators on all entries at once: loop over them, with x.At(i) and x.Set(i, c)"},
	{line: `(NAME)\s*\*\*=\s*(\S+)`, say: "Go has no operator for powers: write ${1} = math.Pow(${1}, ${2})"},
	{line: `(NAME)[\[(]\s*:\s*,\s*([^:,\])]+)[\])]\s*=\s*([^=;][^;]*)`, say: "write ${1}.SetCol(${2}, ${3}), counting from 0; it takes a vector"},
	{line: `(NAME)[\[(]\s*([^:,\[\]()]+?)\s*,\s*:\s*[\])]\s*=\s*(NAME)`, say: "write a loop over j with ${1}.Set(${2}, j, ${3}.At(j)), counting from 0"},
	{line: `(NAME)[\[(][^,\[\]()]*(?::[^,\[\]()]*,[^,\[\]()]*|,[^,\[\]()]*:[^,\[\]()]*)[\])]\s*[-+*/]?=[^=]`,
		say: "write ${1}.SetBlock(i, j, B), where (i, j) is the block's first entry, counting from 0, and B is a matrix, such as lecture.Columns(x)"},
	{line: `(NAME)[\[(]\s*:\s*,\s*([^:,\])]+)[\])]`, say: "for a column write ${1}.Col(${2}), counting from 0"},
	{line: `(NAME)[\[(]\s*(?:end|-1)\s*,\s*:\s*[\])]`, say: "for the last row write ${1}.Row(${1}.Rows()-1)"},
	{line: `(NAME)[\[(]\s*([^:,\[\]()]+?)\s*,\s*:\s*[\])]`, say: "for a row write ${1}.Row(${2}), counting from 0"},
	{line: `(NAME)[\[(][^,\[\]()]*(?::[^,\[\]()]*,|,[^,\[\]()]*:)`, say: "for rows i0 to i1-1 and columns j0 to j1-1 write ${1}.Slice(i0, i1, j0, j1)"},
	{message: twoIndices, line: `(NAME)\[([^,\[\]]+),\s*([^,\[\]]+)\]\s*=\s*([^=;][^;]*)`,
		say: "write ${1}.Set(${2}, ${3}, ${4}) for a Matrix, or ${1}[${2}][${3}] = ${4} for slices"},
	{message: twoIndices, line: `(NAME)\[([^,\[\]]+),\s*([^,\[\]]+)\]`,
		say: "write ${1}.At(${2}, ${3}) for a Matrix, or ${1}[${2}][${3}] for slices"},
	{line: `(?:^|[=(,])\s*\[(?:\s*\[[-\d.]|[-\d. ,]+;)`, say: "for a matrix write lecture.NewMatrix([][]float64{{1, 2}, {3, 4}})"},
	{line: `(?:^|[=(,])\s*\[([^\[\]]+,[^\[\]]+)\]`, say: "write []float64{${1}} for a slice, or lecture.NewVector(${1}) for a vector"},
	{line: `(?:^|[=(,])\s*\[(?:[-\d.]+ [-\d. ]+)?\]\s*(?:$|[;,)])`, say: "write []float64{1, 2} for a slice, or lecture.NewVector(1, 2) for a vector"},
	{line: `\b(\d[\d.]*)j\b`, say: "an imaginary number ends in i: write ${1}i"},
	{line: `~=|<>`, say: `"not equal" is !=`},

	// Their statements.
	{line: `^\s*hold (?:on|off)\b`, say: "a figure's methods return a new figure: to add a curve write f = f.Line(label, x, y)"},
	{line: `^\s*(?:import (?:numpy|scipy|matplotlib)|from [\w.]+ import)\b`, say: `this is Go: import "../lecture" for vectors and matrices, and "../viz" for plots`},
	{line: `^\s*import ([\w/.]+)\s*$`, say: `the path goes in double quotes: write import "${1}"`},
	{line: `^\s*(?:def|function)\b|\blambda\b.*:|@\(`, say: "write a function as func f(x float64) float64 { return 2 * x }"},
	{line: `^\s*for (\pL\w*) in range\(([^,:]+)\)`, say: "write for ${1} := 0; ${1} < ${2}; ${1}++ { … }"},
	{line: `^\s*for (\pL\w*) in range\(([^,:]+),\s*([^,:]+)\)`, say: "write for ${1} := ${2}; ${1} < ${3}; ${1}++ { … }"},
	{line: `^\s*for (\pL\w*) in (NAME)`, say: "write for _, ${1} := range ${2} { … }"},
	{line: `^\s*for (\pL\w*)\s*:?=\s*(\w+):([^:;{]+?)\s*(?:$|[;{])`, say: "write for ${1} := ${2}; ${1} <= ${3}; ${1}++ { … }, and mind that indices start at 0"},
	{line: `^\s*while\s+(.+?)\s*(?:$|[:{]\s*$|: | \{)`, say: "Go's while is for: write for ${1} { … }"},
	{line: `\b(?:elif|elseif)\b`, say: "write } else if … {"},
	{line: `^\s*else\b`, say: "else goes on the line of the closing brace: write } else {"},
	{line: `^\s*if\s+([^{]+?):(?:\s*$| [^{]*$)`, say: "a block goes in braces: write if ${1} { … }"},
	{line: `\s(?:and|or|not)\s`, say: "write && for and, || for or, and ! for not"},
	{message: `^expected 1 expression`, line: `^\s*(NAME(?:,\s*NAME)+)\s*$`, say: "Go has no tuples: to show several values write fmt.Println(${1})"},

	// Operators, indices and types.
	{message: `\bint\b`, advise: rangeIndex},
	{message: `cannot be ordered$|use of \.\.\. with built-in m`, advise: extremum},
	{message: `^not enough arguments in call to math\.(Max|Min)\s+have \(\[\]`, say: "math.${1} compares two numbers: for a slice write slices.${1}(xs)"},
	{message: `argument has type \*lecture\.Vector, expected complex`, say: "real and imag take one number: for a vector write x.Real() or x.Imag()"},
	{message: `^cannot assign to `, advise: assignedPart},
	{message: `cannot indirect|operator \^ not defined|^invalid operation: .*\^|truncated`, advise: power},
	{message: `^invalid operation|^cannot convert|mismatched types`, advise: operator},
	{message: `^(?:invalid operation: )?cannot (?:index|slice|call) `, advise: entry},
	{message: `^invalid argument: (.+) \(.* of type (.+)\) for (?:built-in )?len$`, advise: length},
	{message: `^cannot range over (.+) \(.* of type \*lecture\.Vector\)`, say: "write for i := 0; i < ${1}.Len(); i++, and read the entries with ${1}.At(i)"},
	{message: `index -(\d+) .*must not be negative`, line: `(NAME)\[\s*-(\d+)\s*\]`, say: "an index does not count from the end: write ${1}[len(${1})-${2}]"},
	{message: `^cannot use (.+) \(.*\btype (.+)\) as (.+?) value in (?:argument to (\S+))?`, advise: conversion},
	{message: `^cannot use (.+) \(untyped (complex) constant.*\) as (.+?) value in (?:argument to (\S+))?`, advise: conversion},
	{message: `^cannot convert (.+) \(.*\btype (.+)\) to type (\S+)()`, advise: conversion},
	{message: `^(append\((.+?),.*\)) \(value of .*\) is not used`, say: "append returns the longer slice: write ${2} = ${1}"},
	{message: `\) is not used$`, say: "this computes a value and drops it: assign it to a name, or show it with Display"},

	// Names.
	{message: `^undefined: ([\pL\d_]+)$`, advise: undefined},
	{message: `^undefined: [\pL\d_]+\.|^name \S+ not exported by| has no field or method |cannot refer to unexported`, advise: member},

	// Panics.
	{message: `nil pointer dereference|entry in nil map|out of range.* (?:length|capacity) 0$`, advise: nilResult},
	{message: `nil pointer dereference`, say: "something here is nil, as a vector or matrix is after var, or as a named result: give it a value first, such as lecture.ZeroVector(n)"},
	{message: `entry in nil map`, say: "a map must be made before it is filled, as in m := map[string]int{}"},
	{message: `index out of range \[\d+\] with length 0$`, say: "the slice is empty, and does not grow by itself: make it with make([]float64, n), or extend it with append"},
	{message: `index out of range \[(-?\d+)\] with length (\d+)$`, say: "indices start at 0, and must stay below the length, ${2}"},
}
