// Package lecture implements Krylov subspace methods for eigenvalue problems,
// written to be read and stepped through.
//
// A method is a value. Create it from an [Operator] and a start vector, call
// Step, and look at its state:
//
//	l := lecture.NewLanczos(A, b, lecture.Full)
//	l.Step()
//	l.T()    // the tridiagonal matrix so far
//	l.Ritz() // its Ritz values, with residuals
//
// Every method takes real and complex data, and real data stays in real
// arithmetic. Scalars are complex128 either way; norms are float64. Indices
// start at 0. Whatever a function returns is the caller's own copy.
//
// Misuse, such as a wrong shape, panics with a message that names the cause.
// What data can cause, such as a breakdown, is a state that Err reports.
package lecture
