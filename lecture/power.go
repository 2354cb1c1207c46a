package lecture

// Power is the power method. After k steps its approximate eigenvector is along
// Aᵏ⁻¹b, the last vector of the Krylov space that Lanczos and Arnoldi search in
// full for the same k products.
type Power struct {
	process
	next *Vector // the next vector, before scaling
	pair Pairs
}

// NewPower starts the power method for A from b.
func NewPower(A Operator, b *Vector) *Power {
	return &Power{process: newProcess(A, b), next: b.Clone()}
}

// Step multiplies by A once. It reports false once a product was zero.
func (p *Power) Step() bool {
	if p.err != nil {
		return false
	}
	u := p.next.Unit()
	Au := p.apply(u)
	if Au == nil {
		return false
	}
	theta := u.Dot(Au) / u.Dot(u) // the Rayleigh quotient
	p.pair = Pairs{{theta, Au.AddScaled(-theta, u).Norm(), u.Clone}}
	p.record(p.products, p.pair)
	if p.next = Au; Au.Norm() == 0 {
		p.err = ErrInvariant
	}
	return true
}

// Run takes up to that many further steps, and returns p.
func (p *Power) Run(steps int) *Power {
	run(p, steps)
	return p
}

// Steps returns the number of steps taken.
func (p *Power) Steps() int { return len(p.history) }

// Ritz returns the one approximate eigenpair, or none before the first step.
func (p *Power) Ritz() Pairs { return append(Pairs{}, p.pair...) }

// History returns the Rayleigh quotient and residual of every step.
func (p *Power) History() []Snapshot { return p.snapshots() }

// String sums up the state in one line.
func (p *Power) String() string { return summary("Power", p) }
