//go:build !purego

#include "textflag.h"

// DI is the vector, R8 the rows, CX their number, and SI the values.

// func subtractStrip(y *float64, rows *int32, n int, values *float64, c0, c1, c2, c3 float64)
TEXT ·subtractStrip(SB), NOSPLIT, $0-64
	MOVQ y+0(FP), DI
	MOVQ rows+8(FP), R8
	MOVQ n+16(FP), CX
	MOVQ values+24(FP), SI
	VMOVSD c0+32(FP), X0
	VMOVHPD c1+40(FP), X0, X0
	VMOVSD c2+48(FP), X1
	VMOVHPD c3+56(FP), X1, X1
	JMP more
two:
	MOVL (R8), AX
	MOVL 4(R8), BX
	VMULPD (SI), X0, X2
	VMULPD 32(SI), X0, X3
	VFMADD231PD 16(SI), X1, X2
	VFMADD231PD 48(SI), X1, X3
	VHADDPD X3, X2, X2
	VMOVSD (DI)(AX*8), X4
	VMOVHPD (DI)(BX*8), X4, X4
	VSUBPD X2, X4, X4
	VMOVSD X4, (DI)(AX*8)
	VMOVHPD X4, (DI)(BX*8)
	ADDQ $8, R8
	ADDQ $64, SI
more:
	SUBQ $2, CX
	JGE two
	ADDQ $2, CX
	JZ done
	MOVL (R8), AX
	VMULPD (SI), X0, X2
	VFMADD231PD 16(SI), X1, X2
	VHADDPD X2, X2, X2
	VMOVSD (DI)(AX*8), X4
	VSUBSD X2, X4, X4
	VMOVSD X4, (DI)(AX*8)
done:
	RET

#define ROW(k, sum) MOVL (-4*k)(R8)(CX*4), AX; VBROADCASTSD (DI)(AX*8), Y4; VFMADD231PD (-32*k)(SI), Y4, sum

// func stripDots(x *float64, rows *int32, n int, values, sums *float64)
TEXT ·stripDots(SB), NOSPLIT, $0-40
	MOVQ x+0(FP), DI
	MOVQ rows+8(FP), R8
	MOVQ n+16(FP), CX
	MOVQ CX, SI
	SHLQ $5, SI
	ADDQ values+24(FP), SI
	VXORPD Y0, Y0, Y0; VXORPD Y1, Y1, Y1; VXORPD Y2, Y2, Y2; VXORPD Y3, Y3, Y3
	JMP rest
one:
	ROW(1, Y0)
	SUBQ $32, SI
	DECQ CX
	JZ done
rest:
	TESTQ $3, CX
	JNZ one
four:
	ROW(1, Y0)
	ROW(2, Y1)
	ROW(3, Y2)
	ROW(4, Y3)
	SUBQ $128, SI
	SUBQ $4, CX
	JNZ four
	VADDPD Y1, Y0, Y0
	VADDPD Y3, Y2, Y2
	VADDPD Y2, Y0, Y0
done:
	MOVQ sums+32(FP), AX
	VMOVUPD Y0, (AX)
	VZEROUPPER
	RET

// func subtractComplexStrip(y *float64, rows *int32, n int, values, c *float64)
// Y4 sums a row times the real parts of c, and Y5 times the imaginary parts.
TEXT ·subtractComplexStrip(SB), NOSPLIT, $0-40
	MOVQ y+0(FP), DI
	MOVQ rows+8(FP), R8
	MOVQ n+16(FP), CX
	MOVQ values+24(FP), SI
	MOVQ c+32(FP), AX
	VPERMILPD $0, (AX), Y0
	VPERMILPD $0, 32(AX), Y1
	VPERMILPD $15, (AX), Y2
	VPERMILPD $15, 32(AX), Y3
row:
	MOVL (R8), AX
	ADDQ AX, AX
	VMOVUPD (SI), Y6
	VMOVUPD 32(SI), Y7
	VMULPD Y6, Y0, Y4
	VMULPD Y6, Y2, Y5
	VFMADD231PD Y7, Y1, Y4
	VFMADD231PD Y7, Y3, Y5
	VPERMILPD $5, Y5, Y5
	VADDSUBPD Y5, Y4, Y4
	VEXTRACTF128 $1, Y4, X5
	VADDPD X5, X4, X4
	VMOVUPD (DI)(AX*8), X5
	VSUBPD X4, X5, X5
	VMOVUPD X5, (DI)(AX*8)
	ADDQ $4, R8
	ADDQ $64, SI
	DECQ CX
	JNZ row
	VZEROUPPER
	RET

// func complexStripDots(x *float64, rows *int32, n int, values, sums *float64)
// Y0 and Y1 sum the rows times the real parts of x, and Y2 and Y3 times the imaginary parts.
TEXT ·complexStripDots(SB), NOSPLIT, $0-40
	MOVQ x+0(FP), DI
	MOVQ rows+8(FP), R8
	MOVQ n+16(FP), CX
	MOVQ CX, SI
	SHLQ $6, SI
	ADDQ values+24(FP), SI
	VXORPD Y0, Y0, Y0; VXORPD Y1, Y1, Y1; VXORPD Y2, Y2, Y2; VXORPD Y3, Y3, Y3
row:
	SUBQ $64, SI
	MOVL -4(R8)(CX*4), AX
	ADDQ AX, AX
	VBROADCASTSD (DI)(AX*8), Y4
	VBROADCASTSD 8(DI)(AX*8), Y5
	VMOVUPD (SI), Y6
	VMOVUPD 32(SI), Y7
	VFMADD231PD Y6, Y4, Y0
	VFMADD231PD Y7, Y4, Y1
	VFMADD231PD Y6, Y5, Y2
	VFMADD231PD Y7, Y5, Y3
	DECQ CX
	JNZ row
	VPERMILPD $5, Y2, Y2
	VPERMILPD $5, Y3, Y3
	VADDSUBPD Y2, Y0, Y0
	VADDSUBPD Y3, Y1, Y1
	MOVQ sums+32(FP), AX
	VMOVUPD Y0, (AX)
	VMOVUPD Y1, 32(AX)
	VZEROUPPER
	RET
