package sparse

import "krylov/internal/numeric/simd"

// kernels does dense products for either kind of number with the real routines of
// package simd, and holds their scratch space. Column j of a starts at a[j*stride].
type kernels[T scalar] struct {
	left, right []float64
}

// subtractColumns sets y to y − a c.
func (k *kernels[T]) subtractColumns(y, a []T, stride int, c []T) {
	if words[T]() == 1 {
		simd.SubtractColumns(floats(y), floats(a), stride, floats(c))
		return
	}
	k.left, k.right = resize(k.left, 2*len(y)), resize(k.right, 2*len(c))
	re, im, parts := k.right[:len(c)], k.right[len(c):], floats(c)
	for j := range c {
		re[j], im[j] = parts[2*j], parts[2*j+1]
	}
	clear(k.left)
	simd.SubtractColumns(floats(y), floats(a), 2*stride, re)
	simd.SubtractColumns(k.left, floats(a), 2*stride, im)
	simd.AddTimesI(floats(y), k.left)
}

// cachedRows is how many rows of the packed left factor stay in the cache together.
const cachedRows = 32 * simd.TileRows

// subtractProduct sets c to c − a bᵀ, where c is n×n, and a and b are n×depth. If
// lower is set, only the lower triangle of c is sure to be right. Whole tiles are
// written, so c must be followed by simd.TileRows rows and simd.TileCols columns
// to which zero can be added.
//
// A complex product is a real one of twice the rows and depth: a column z of a
// becomes z and iz, and the column of b its real and imaginary parts.
func (k *kernels[T]) subtractProduct(c, a, b []T, stride, n, depth int, lower bool) {
	w := words[T]()
	rows, out := w*n, floats(c)
	k.packLeft(floats(a), w*stride, rows, depth)
	k.packRight(floats(b), w*stride, n, depth)
	depth *= w
	for top := 0; top < rows; top += cachedRows {
		bottom := min(top+cachedRows, rows)
		for j := 0; j < n && (!lower || w*j < bottom); j += simd.TileCols {
			first, right := top, k.right[j*depth:][:simd.TileCols*depth]
			if lower {
				first = max(top, w*j/simd.TileRows*simd.TileRows)
			}
			for i := first; i < bottom; i += simd.TileRows {
				simd.SubtractTile(out[j*w*stride+i:], w*stride, k.left[i*depth:], right)
			}
		}
	}
}

func (k *kernels[T]) packLeft(a []float64, stride, rows, depth int) {
	const tile = simd.TileRows
	k.left = resize(k.left, (rows+tile)*depth*words[T]())
	to := k.left
	for i := 0; i < rows; i += tile {
		for j := range depth {
			z := (*[tile]float64)(to)
			if *z = [tile]float64(a[j*stride+i:]); rows-i < tile {
				clear(z[rows-i:])
			}
			if to = to[tile:]; words[T]() == 2 {
				for p := 0; p < tile; p += 2 {
					to[p], to[p+1] = -z[p+1], z[p]
				}
				to = to[tile:]
			}
		}
	}
}

func (k *kernels[T]) packRight(b []float64, stride, rows, depth int) {
	const tile = simd.TileCols
	w := words[T]()
	k.right = resize(k.right, (rows+tile)*depth*w)
	to := k.right
	for i := 0; i < rows; i += tile {
		for j := range depth {
			for part := range w {
				from := b[j*stride+w*i+part:]
				if to[0], to[1], to[2], to[3] = from[0], from[w], from[2*w], from[3*w]; rows-i < tile {
					clear(to[rows-i : tile])
				}
				to = to[tile:]
			}
		}
	}
}
