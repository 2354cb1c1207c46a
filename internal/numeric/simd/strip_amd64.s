//go:build !purego

#include "textflag.h"

// DI is x. R8 has the rows below the pivots, CX their number, and SI the values.

// STRIP reads the Strip at R15, whose size is 56. It leaves the width in DX, and the first pivot in R9.
#define STRIP \
	MOVQ (R15), R8; MOVQ 8(R15), CX; MOVQ 24(R15), SI; MOVQ 48(R15), DX; \
	MOVL (R8), R9; LEAQ (R8)(DX*4), R8; SUBQ DX, CX

// PIVOTS puts the others in R10 to R12, as Strip.pivots does.
#define PIVOTS \
	MOVQ (R15), AX; MOVL 4(AX), R10; MOVL -4(R8), R12; MOVL -8(R8), R11; \
	CMPQ DX, $3; CMOVQEQ R12, R11; CMOVQLE R9, R12

#define LOAD VMOVSD (DI)(R9*8), X0; VMOVSD (DI)(R10*8), X1; VMOVSD (DI)(R11*8), X2; VMOVSD (DI)(R12*8), X3
#define STORE VMOVSD X3, (DI)(R12*8); VMOVSD X2, (DI)(R11*8); VMOVSD X1, (DI)(R10*8); VMOVSD X0, (DI)(R9*8)

// func solveStrips(x *float64, l unsafe.Pointer, n int)
TEXT ·solveStrips(SB), NOSPLIT, $0-24
	MOVQ x+0(FP), DI
	MOVQ l+8(FP), R15
	MOVQ n+16(FP), R13
strip:
	STRIP
	CMPQ DX, $1
	JEQ single
	PIVOTS
	LOAD
	VFNMADD231SD (SI), X0, X1
	VFNMADD231SD 8(SI), X0, X2
	VFNMADD231SD 16(SI), X1, X2
	VFNMADD231SD 24(SI), X0, X3
	VFNMADD231SD 32(SI), X1, X3
	VFNMADD231SD 40(SI), X2, X3
	STORE
	VUNPCKLPD X1, X0, X0
	VUNPCKLPD X3, X2, X1
	ADDQ $48, SI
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
	JZ next
	MOVL (R8), AX
	VMULPD (SI), X0, X2
	VFMADD231PD 16(SI), X1, X2
	VHADDPD X2, X2, X2
	VMOVSD (DI)(AX*8), X4
	VSUBSD X2, X4, X4
	VMOVSD X4, (DI)(AX*8)
	JMP next
single:
	VMOVSD (DI)(R9*8), X0
	XORQ BX, BX
	JMP entries
entry:
	MOVL (R8)(BX*4), AX
	VMOVSD (DI)(AX*8), X1
	VFNMADD231SD (SI)(BX*8), X0, X1
	VMOVSD X1, (DI)(AX*8)
	INCQ BX
entries:
	CMPQ BX, CX
	JLT entry
next:
	ADDQ $56, R15
	DECQ R13
	JNZ strip
	RET

// ROW adds a row from the end, times its entry of x. The first rows go last, since they have only just been found.
#define ROW(k, sum) MOVL (-4*k)(R8)(CX*4), AX; VBROADCASTSD (DI)(AX*8), Y8; VFMADD231PD (48-32*k)(SI)(BX*8), Y8, sum

// func solveStripsTransposed(x *float64, l unsafe.Pointer, n int)
TEXT ·solveStripsTransposed(SB), NOSPLIT, $0-24
	MOVQ x+0(FP), DI
	MOVQ l+8(FP), R15
	MOVQ n+16(FP), R13
strip:
	STRIP
	CMPQ DX, $1
	JEQ single
	PIVOTS
	LOAD
	VXORPD Y4, Y4, Y4; VXORPD Y5, Y5, Y5; VXORPD Y6, Y6, Y6; VXORPD Y7, Y7, Y7
	LEAQ (CX*4), BX
	JMP rest
one:
	ROW(1, Y7)
	SUBQ $4, BX
	DECQ CX
rest:
	TESTQ $3, CX
	JNZ one
	TESTQ CX, CX
	JZ summed
four:
	ROW(1, Y7)
	ROW(2, Y6)
	ROW(3, Y5)
	ROW(4, Y4)
	SUBQ $16, BX
	SUBQ $4, CX
	JNZ four
summed:
	VADDPD Y5, Y4, Y4
	VADDPD Y7, Y6, Y6
	VADDPD Y6, Y4, Y4
	VEXTRACTF128 $1, Y4, X6
	VPERMILPD $1, X4, X5
	VPERMILPD $1, X6, X7
	VSUBSD X4, X0, X0; VSUBSD X5, X1, X1; VSUBSD X6, X2, X2; VSUBSD X7, X3, X3
	VFNMADD231SD 40(SI), X3, X2
	VFNMADD231SD 32(SI), X3, X1
	VFNMADD231SD 16(SI), X2, X1
	VFNMADD231SD 24(SI), X3, X0
	VFNMADD231SD 8(SI), X2, X0
	VFNMADD231SD (SI), X1, X0
	STORE
	JMP next
single:
	VMOVSD (DI)(R9*8), X0
	JMP entries
entry:
	MOVL (R8)(CX*4), AX
	VMOVSD (DI)(AX*8), X1
	VFNMADD231SD (SI)(CX*8), X1, X0
entries:
	DECQ CX
	JGE entry
	VMOVSD X0, (DI)(R9*8)
next:
	SUBQ $56, R15
	DECQ R13
	JNZ strip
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
