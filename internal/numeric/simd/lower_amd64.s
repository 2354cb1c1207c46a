//go:build !purego

#include "textflag.h"

// DI is x, R8 is ptr, R9 the rows and SI the values. CX is the column, and AX the entry, which goes as far as DX.
#define ARGUMENTS MOVQ x+0(FP), DI; MOVQ ptr+16(FP), R8; MOVQ rows+24(FP), R9; MOVQ values+32(FP), SI

// func solveLower(x *float64, n int, ptr *int, rows *int32, values *float64)
TEXT ·solveLower(SB), NOSPLIT, $0-40
	ARGUMENTS
	MOVQ n+8(FP), R10
	XORQ CX, CX
	MOVQ (R8), AX
column:
	MOVQ 8(R8)(CX*8), DX
	VMOVSD (DI)(CX*8), X0
	CMPQ AX, DX
	JGE done
entry:
	MOVL (R9)(AX*4), BX
	VMOVSD (DI)(BX*8), X1
	VFNMADD231SD (SI)(AX*8), X0, X1
	VMOVSD X1, (DI)(BX*8)
	INCQ AX
	CMPQ AX, DX
	JLT entry
done:
	INCQ CX
	CMPQ CX, R10
	JLT column
	RET

// func solveUpper(x *float64, n int, ptr *int, rows *int32, values *float64)
TEXT ·solveUpper(SB), NOSPLIT, $0-40
	ARGUMENTS
	MOVQ n+8(FP), CX
	MOVQ (R8)(CX*8), AX
column:
	MOVQ -8(R8)(CX*8), DX
	VMOVSD -8(DI)(CX*8), X0
	CMPQ AX, DX
	JLE done
entry:
	DECQ AX
	MOVL (R9)(AX*4), BX
	VMOVSD (DI)(BX*8), X1
	VFNMADD231SD (SI)(AX*8), X1, X0
	CMPQ AX, DX
	JGT entry
done:
	VMOVSD X0, -8(DI)(CX*8)
	DECQ CX
	JNZ column
	RET

// func solveComplexLower(x *float64, n int, ptr *int, rows *int32, values *float64)
// X0 is the unknown of the column, and X1 is i times that.
TEXT ·solveComplexLower(SB), NOSPLIT, $0-40
	ARGUMENTS
	MOVQ n+8(FP), R10
	MOVQ (R8), AX
	LEAQ (AX)(AX*1), BX
	LEAQ (SI)(BX*8), SI
	MOVQ DI, CX
	VXORPD X5, X5, X5
column:
	ADDQ $8, R8
	MOVQ (R8), DX
	VMOVUPD (CX), X0
	VPERMILPD $1, X0, X1
	VADDSUBPD X1, X5, X1
	CMPQ AX, DX
	JGE done
entry:
	MOVL (R9)(AX*4), BX
	ADDQ BX, BX
	VMOVDDUP (SI), X2
	VMOVDDUP 8(SI), X3
	VFNMADD213PD (DI)(BX*8), X0, X2
	VFNMADD231PD X3, X1, X2
	VMOVUPD X2, (DI)(BX*8)
	ADDQ $16, SI
	INCQ AX
	CMPQ AX, DX
	JLT entry
done:
	ADDQ $16, CX
	DECQ R10
	JNZ column
	RET

// func solveComplexUpper(x *float64, n int, ptr *int, rows *int32, values *float64)
// X0 sums the terms with the real parts of the values, and X1 those with the imaginary parts.
TEXT ·solveComplexUpper(SB), NOSPLIT, $0-40
	ARGUMENTS
	MOVQ n+8(FP), CX
	MOVQ (R8)(CX*8), AX
	LEAQ (AX)(AX*1), BX
	LEAQ (SI)(BX*8), SI
	LEAQ (CX)(CX*1), BX
	LEAQ (DI)(BX*8), R10
column:
	SUBQ $16, R10
	MOVQ -8(R8)(CX*8), DX
	VMOVUPD (R10), X0
	VXORPD X1, X1, X1
	CMPQ AX, DX
	JLE done
entry:
	DECQ AX
	SUBQ $16, SI
	MOVL (R9)(AX*4), BX
	ADDQ BX, BX
	VMOVUPD (DI)(BX*8), X2
	VMOVDDUP (SI), X3
	VMOVDDUP 8(SI), X4
	VFNMADD231PD X2, X3, X0
	VFNMADD231PD X2, X4, X1
	CMPQ AX, DX
	JGT entry
done:
	VPERMILPD $1, X1, X1
	VADDSUBPD X1, X0, X0
	VMOVUPD X0, (R10)
	DECQ CX
	JNZ column
	RET
