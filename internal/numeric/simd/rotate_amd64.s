//go:build !purego

#include "textflag.h"

// These round as the plain loops do: no product is fused with a sum.

// TURN takes x and y in the last two registers, and leaves the new ones in the two before.
#define TURN(c, s, t, u, v, x, y) \
	VMULPD x, c, u; VMULPD y, s, t; VADDPD t, u, u; \
	VMULPD y, c, v; VMULPD x, s, t; VSUBPD t, v, v

// func rotate(x, y *float64, c, s float64, n int)
TEXT ·rotate(SB), NOSPLIT, $0-40
	MOVQ x+0(FP), SI
	MOVQ y+8(FP), DI
	VBROADCASTSD c+16(FP), Y0
	VBROADCASTSD s+24(FP), Y1
	MOVQ n+32(FP), CX
	JMP more
four:
	VMOVUPD (SI), Y5
	VMOVUPD (DI), Y6
	TURN(Y0, Y1, Y2, Y3, Y4, Y5, Y6)
	VMOVUPD Y3, (SI)
	VMOVUPD Y4, (DI)
	ADDQ $32, SI
	ADDQ $32, DI
more:
	SUBQ $4, CX
	JGE four
	ADDQ $4, CX
	JZ done
one:
	VMOVSD (SI), X5
	VMOVSD (DI), X6
	TURN(X0, X1, X2, X3, X4, X5, X6)
	VMOVSD X3, (SI)
	VMOVSD X4, (DI)
	ADDQ $8, SI
	ADDQ $8, DI
	DECQ CX
	JNZ one
done:
	VZEROUPPER
	RET

// func rotateRows(a *float64, stride int, c, s float64, n int)
TEXT ·rotateRows(SB), NOSPLIT, $0-40
	MOVQ a+0(FP), SI
	MOVQ stride+8(FP), DX
	VMOVDDUP c+16(FP), X0
	VMOVDDUP s+24(FP), X2
	MOVQ n+32(FP), CX
	VXORPD X1, X1, X1
	VSUBPD X2, X1, X1 // −s
loop:
	VMOVUPD (SI), X2
	VPERMILPD $1, X2, X3
	VMULPD X0, X2, X2
	VMULPD X1, X3, X3
	VADDSUBPD X3, X2, X2
	VMOVUPD X2, (SI)
	LEAQ (SI)(DX*8), SI
	DECQ CX
	JNZ loop
	RET

// TIMES sets t to (re + i im) z, and spoils u.
#define TIMES(re, im, z, t, u) VPERMILPD $5, z, u; VMULPD z, re, t; VMULPD u, im, u; VADDSUBPD u, t, t

// COMPLEX turns the entries at SI and DI. Its constants are c, Re s, Im s and −Im s.
#define COMPLEX(c, re, im, conj, x, y, t, u, v) \
	VMOVUPD (SI), x; VMOVUPD (DI), y; \
	TIMES(re, im, y, t, u); VMULPD x, c, v; VADDPD t, v, v; VMOVUPD v, (SI); \
	TIMES(re, conj, x, t, u); VMULPD y, c, v; VSUBPD t, v, v; VMOVUPD v, (DI)

// func rotateComplex(x, y *complex128, c, re, im float64, n int)
TEXT ·rotateComplex(SB), NOSPLIT, $0-48
	MOVQ x+0(FP), SI
	MOVQ y+8(FP), DI
	VBROADCASTSD c+16(FP), Y0
	VBROADCASTSD re+24(FP), Y1
	VBROADCASTSD im+32(FP), Y2
	MOVQ n+40(FP), CX
	VXORPD Y3, Y3, Y3
	VSUBPD Y2, Y3, Y3
	JMP more
two:
	COMPLEX(Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7, Y8)
	ADDQ $32, SI
	ADDQ $32, DI
more:
	SUBQ $2, CX
	JGE two
	ADDQ $2, CX
	JZ done
	COMPLEX(X0, X1, X2, X3, X4, X5, X6, X7, X8)
done:
	VZEROUPPER
	RET

// func rotateComplexRows(a *complex128, stride int, c, re, im float64, n int)
// A register holds (x, y), and gains (s, −s̄) times (y, x).
TEXT ·rotateComplexRows(SB), NOSPLIT, $0-48
	MOVQ a+0(FP), SI
	MOVQ stride+8(FP), DX
	VBROADCASTSD c+16(FP), Y0
	VBROADCASTSD re+24(FP), Y1
	VBROADCASTSD im+32(FP), Y2
	MOVQ n+40(FP), CX
	SHLQ $4, DX
	VXORPD Y3, Y3, Y3
	VSUBPD Y1, Y3, Y3
	VBLENDPD $12, Y3, Y1, Y1
loop:
	VMOVUPD (SI), X4
	VINSERTF128 $1, 16(SI), Y4, Y4
	VPERM2F128 $1, Y4, Y4, Y5
	TIMES(Y1, Y2, Y5, Y6, Y7)
	VMULPD Y4, Y0, Y4
	VADDPD Y6, Y4, Y4
	VMOVUPD Y4, (SI)
	ADDQ DX, SI
	DECQ CX
	JNZ loop
	VZEROUPPER
	RET
