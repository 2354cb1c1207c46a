//go:build !purego

#include "textflag.h"

// The registers 0 to 4 hold t, v, w, t v and t w.
#define ARGUMENTS \
	MOVQ a+0(FP), SI; MOVQ stride+8(FP), DX; MOVQ n+16(FP), CX; \
	VMOVDDUP t+24(FP), X0; VMOVDDUP v+32(FP), X1; VMOVDDUP w+40(FP), X2; VMULPD X0, X1, X3; VMULPD X0, X2, X4

// REFLECT takes one number or two from each of three places, as its move does.
#define REFLECT(move, x, y, z) \
	move x, X5; move y, X6; move z, X7; VMOVAPD X5, X8; \
	VFMADD231PD X6, X1, X8; VFMADD231PD X7, X2, X8; \
	VFNMADD231PD X8, X0, X5; VFNMADD231PD X8, X3, X6; VFNMADD231PD X8, X4, X7; \
	move X5, x; move X6, y; move X7, z

// func reflect(a *float64, stride, n int, t, v, w float64)
// The pairs are counted from the end. Each load then meets the whole of a store of the call before, and need not wait.
TEXT ·reflect(SB), NOSPLIT, $0-48
	ARGUMENTS
	LEAQ (SI)(DX*8), DI
	SHRQ $1, CX
	JCC more
	REFLECT(VMOVSD, (SI), (SI)(DX*8), (DI)(DX*8))
	ADDQ $8, SI
	ADDQ $8, DI
	JMP more
two:
	REFLECT(VMOVUPD, (SI), (SI)(DX*8), (DI)(DX*8))
	ADDQ $16, SI
	ADDQ $16, DI
more:
	DECQ CX
	JGE two
	RET

// func reflectColumns(a *float64, stride, n int, t, v, w float64)
TEXT ·reflectColumns(SB), NOSPLIT, $0-48
	ARGUMENTS
line:
	REFLECT(VMOVSD, (SI), 8(SI), 16(SI))
	LEAQ (SI)(DX*8), SI
	DECQ CX
	JNZ line
	RET
