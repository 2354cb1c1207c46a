package simd

import "unsafe"

// SolveLower overwrites x with L⁻¹x. L has a unit diagonal, and its column k has the values from ptr[k] to ptr[k+1]
// below that. The caller vouches that ptr increases, and that x is longer than any index in rows.
func SolveLower[T float64 | complex128](x []T, ptr []int, rows []int32, values []T) {
	switch rows, values = rows[:ptr[len(x)]], values[:ptr[len(x)]]; {
	case !vector || len(rows) == 0:
		for k, c := range x {
			for p := ptr[k]; p < ptr[k+1]; p++ {
				x[rows[p]] -= c * values[p]
			}
		}
	case unsafe.Sizeof(x[0]) == 8:
		solveLower(first(&x[0]), len(x), &ptr[0], &rows[0], first(&values[0]))
	default:
		solveComplexLower(first(&x[0]), len(x), &ptr[0], &rows[0], first(&values[0]))
	}
}

// SolveLowerTransposed is SolveLower for Lᵀ.
func SolveLowerTransposed[T float64 | complex128](x []T, ptr []int, rows []int32, values []T) {
	switch rows, values = rows[:ptr[len(x)]], values[:ptr[len(x)]]; {
	case !vector || len(rows) == 0:
		for k := len(x) - 1; k >= 0; k-- {
			sum := x[k]
			for p := ptr[k+1] - 1; p >= ptr[k]; p-- { // the latest unknown last, so that the sum need not wait for it
				sum -= values[p] * x[rows[p]]
			}
			x[k] = sum
		}
	case unsafe.Sizeof(x[0]) == 8:
		solveUpper(first(&x[0]), len(x), &ptr[0], &rows[0], first(&values[0]))
	default:
		solveComplexUpper(first(&x[0]), len(x), &ptr[0], &rows[0], first(&values[0]))
	}
}
