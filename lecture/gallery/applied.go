package gallery

import (
	"math/rand/v2"
)

// DiagonallyDominant returns a real symmetric matrix with 1, 2, …, n on the
// diagonal and, in each row, about six more entries at random places, normal with
// standard deviation coupling. Matrices of quantum chemistry look like this.
func DiagonallyDominant(n int, coupling float64, seed int) *Matrix {
	requireOrder(n, 2)
	random := rand.New(rand.NewPCG(uint64(seed), 1))
	var e entries
	for i := range n {
		e.add(i, i, complex(float64(i+1), 0))
		for range 3 {
			// Mostly near the diagonal, where an entry moves the eigenvalues most.
			j := (i + 1 + int(random.ExpFloat64()*10)%(n-1)) % n
			v := complex(coupling*random.NormFloat64(), 0)
			e.add(i, j, v)
			e.add(j, i, v)
		}
	}
	return e.matrix(n, nil)
}

// Web returns the link matrix of a made-up web of n pages in sites of 50. Each
// page has five links, and column j spreads the weight 1 over those of page j.
// Links favour the first pages of a site. One in 20 leaves the site, except that
// every tenth site is closed, so the eigenvalue 1 is multiple if n is large.
func Web(n, seed int) *Matrix {
	requireOrder(n, 1)
	const site, links = 50, 5
	random := rand.New(rand.NewPCG(uint64(seed), 2))
	skewed := func(count int) int { return int(float64(count) * random.Float64() * random.Float64()) }
	var e entries
	for j := range n {
		for range links {
			first := j / site * site
			if j/site%10 != 9 && random.IntN(20) == 0 {
				first = skewed(n) / site * site
			}
			e.add(first+skewed(min(site, n-first)), j, 1.0/links)
		}
	}
	return e.matrix(n, nil)
}

// GinzburgLandau returns centred differences, on n points in (−40, 40), for the
// complex operator
//
//	−ν ∂ₓ + γ ∂ₓ² + μ − 0.04 − 0.005 x²,   ν = 2 + 0.4i,   γ = 1 − i,
//
// a model of small disturbances in the wake of a body. The flow is unstable if
// an eigenvalue has a positive real part. As n grows the rightmost eigenvalues
// tend to μ − 0.04 − ν²/(4γ) − (m + ½) √(0.02 γ), m = 0, 1, …, and the first
// crosses the imaginary axis at μ = 0.398.
func GinzburgLandau(n int, mu float64) *Matrix {
	requireOrder(n, 1)
	const nu, gamma = 2 + 0.4i, 1 - 1i
	h := 80 / float64(n+1)
	drift, diffusion := nu/complex(2*h, 0), gamma/complex(h*h, 0)
	var e entries
	for i := range n {
		x := -40 + float64(i+1)*h
		e.add(i, i, complex(mu-0.04-0.005*x*x, 0)-2*diffusion)
		if i > 0 {
			e.add(i, i-1, diffusion+drift)
			e.add(i-1, i, diffusion-drift)
		}
	}
	return e.matrix(n, nil)
}
