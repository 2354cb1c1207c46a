//go:build !purego

#include "textflag.h"

DATA sweepConstants<>+0(SB)/8, $1e-280
DATA sweepConstants<>+8(SB)/8, $1.0
DATA sweepConstants<>+16(SB)/8, $0x8000000000000000
GLOBL sweepConstants<>(SB), RODATA, $24

// A reflection is I − t u uᵀ. X0 to X2 hold u twice over, and X3 to X5 hold t u.
#define APPLY(a, b, c) \
	VMULPD a, X0, X9; VFMADD231PD b, X1, X9; VFMADD231PD c, X2, X9; \
	VFNMADD231PD X9, X3, a; VFNMADD231PD X9, X4, b; VFNMADD231PD X9, X5, c

// REFLECT takes one number or two from each of three places, as its move does.
#define REFLECT(move, a, b, c) \
	move a, X10; move b, X11; move c, X12; APPLY(X10, X11, X12); move X10, a; move X11, b; move X12, c

// COLUMN reflects a column of the three rows at SI, and leaves its lower entries in b and c.
#define COLUMN(offset, b, c) \
	VMOVSD offset(SI), X14; VMOVSD offset(SI)(DX*1), b; VMOVSD offset(SI)(DX*2), c; \
	APPLY(X14, b, c); VMOVSD X14, offset(SI)

// NEXT makes the reflection that takes X6 to X8 to (X13, 0, 0). It leaves u in their place, and t in X14.
#define NEXT(made) \
	VMULSD X7, X7, X10; VFMADD231SD X8, X8, X10; VFMADD231SD X6, X6, X10; \
	VMOVAPD X6, X13; VXORPD X14, X14, X14; \
	VUCOMISD sweepConstants<>+0(SB), X10; JCS made; \
	VSQRTSD X10, X10, X11; VMOVSD sweepConstants<>+16(SB), X12; VANDNPD X6, X12, X13; \
	VFMADD231SD X13, X11, X10; VMOVSD sweepConstants<>+8(SB), X14; VDIVSD X10, X14, X14; \
	VANDPD X6, X12, X13; VORPD X13, X11, X11; VADDSD X11, X6, X6; VXORPD X12, X11, X13

// func sweep(h, q *float64, n, steps, rows, columns int, x, y, z float64)
// It takes all steps but the last, whose bulge it leaves in h. SI is at the diagonal entry, R9 counts the rows down to
// that, and R10 the columns after the three from there. Each reflection goes first to the entries that make the next,
// and the processor does the rest while it waits for the square root.
TEXT ·sweep(SB), NOSPLIT, $0-72
	MOVQ h+0(FP), SI
	MOVQ q+8(FP), DI
	MOVQ n+16(FP), DX
	MOVQ steps+24(FP), R8
	MOVQ rows+32(FP), R9
	MOVQ columns+40(FP), R10
	VMOVSD x+48(FP), X6
	VMOVSD y+56(FP), X7
	VMOVSD z+64(FP), X8
	SHLQ $3, DX
	NEXT(step)
step:
	VMOVDDUP X6, X0; VMOVDDUP X7, X1; VMOVDDUP X8, X2; VMOVDDUP X14, X14
	VMULPD X14, X0, X3; VMULPD X14, X1, X4; VMULPD X14, X2, X5
	COLUMN(0, X6, X7)
	COLUMN(8, X10, X11)
	COLUMN(16, X12, X13)
	APPLY(X6, X10, X12)
	APPLY(X7, X11, X13)
	VMOVSD X10, 8(SI)(DX*1); VMOVSD X12, 16(SI)(DX*1)
	VMOVSD X11, 8(SI)(DX*2); VMOVSD X13, 16(SI)(DX*2)
	DECQ R8
	JZ last
	LEAQ (SI)(DX*2), AX
	VXORPD X8, X8, X8; VXORPD X10, X10, X10; VMOVSD 16(AX)(DX*1), X11
	APPLY(X8, X10, X11)
	VMOVSD X10, 8(AX)(DX*1); VMOVSD X11, 16(AX)(DX*1)
	NEXT(made)
made:
	VMOVSD X13, (SI)(DX*1)
	MOVQ $0, (SI)(DX*2)
	JMP rest
last:
	VMOVSD X6, (SI)(DX*1)
	VMOVSD X7, (SI)(DX*2)
rest:
	// The pairs are counted from the end, so that each load meets the whole of a store of the step before.
	LEAQ 24(SI), AX
	MOVQ R10, CX
	SHRQ $1, CX
	JCC pairs
	REFLECT(VMOVSD, (AX), (AX)(DX*1), (AX)(DX*2))
	ADDQ $8, AX
	JMP pairs
pair:
	REFLECT(VMOVUPD, (AX), (AX)(DX*1), (AX)(DX*2))
	ADDQ $16, AX
pairs:
	DECQ CX
	JGE pair
	MOVQ SI, AX
	MOVQ R9, CX
row:
	REFLECT(VMOVSD, (AX), 8(AX), 16(AX))
	SUBQ DX, AX
	DECQ CX
	JNZ row
	TESTQ DI, DI
	JZ done
	MOVQ n+16(FP), CX
	SHRQ $1, CX
	JCC vectors
	REFLECT(VMOVSD, (DI), (DI)(DX*1), (DI)(DX*2))
	ADDQ $8, DI
vectors:
	REFLECT(VMOVUPD, (DI), (DI)(DX*1), (DI)(DX*2))
	ADDQ $16, DI
	DECQ CX
	JNZ vectors
done:
	LEAQ 8(SI)(DX*1), SI
	INCQ R9
	DECQ R10
	TESTQ R8, R8
	JNZ step
	RET
