package hint

import "strings"

// nearest returns the first of the candidates that are fewest slips from name,
// or "" if none is near. A name may have a slip for every three letters.
func nearest(name string, candidates []string) (best string) {
	letters := []rune(strings.ToLower(name))
	allowed := min(len(letters)/3, 3)
	for _, candidate := range candidates {
		if n := slips(letters, []rune(strings.ToLower(candidate))); n <= allowed && candidate != name {
			best, allowed = candidate, n-1
		}
	}
	return best
}

// slips counts the letters to insert, delete, replace or swap with a neighbour to turn a into b.
func slips(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-2][j-2])
			default:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}
