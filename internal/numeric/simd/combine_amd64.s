//go:build !purego

#include "textflag.h"

// Eight rows of each result stay in a register, from Z0 on. BX is the number of results, and K1 picks the rows.
#define CLEAR(a, b, c, d) VPXORQ a, a, a; VPXORQ b, b, b; VPXORQ c, c, c; VPXORQ d, d, d
#define TERM(j, sum) VFMADD231PD.BCST (8*j)(R9), Z24, sum
#define TERMS(j, a, b, c, d) TERM(j, a); TERM((j+1), b); TERM((j+2), c); TERM((j+3), d); CMPQ BX, $(j+4); JLE added
#define STORE(j, sum) VMOVUPD sum, K1, (R8); ADDQ DX, R8; CMPQ BX, $(j+1); JLE stored
#define STORES(j, a, b, c, d) STORE(j, a); STORE((j+1), b); STORE((j+2), c); STORE((j+3), d)

// func combine(a *float64, stride, rows int, v *float64, columns, k int, isComplex bool)
TEXT ·combine(SB), NOSPLIT, $0-49
	MOVQ a+0(FP), SI
	MOVQ stride+8(FP), DX
	MOVQ rows+16(FP), R10
	MOVQ k+40(FP), BX
	MOVBQZX isComplex+48(FP), R12
	SHLQ $3, DX
	MOVL $0x55, AX
	KMOVW AX, K2 // the real parts
	VPXORQ Z25, Z25, Z25
tile:
	MOVQ $8, CX
	CMPQ R10, CX
	CMOVQLT R10, CX
	MOVL $1, AX
	SHLL CX, AX
	DECL AX
	KMOVW AX, K1
	CLEAR(Z0, Z1, Z2, Z3)
	CLEAR(Z4, Z5, Z6, Z7)
	CLEAR(Z8, Z9, Z10, Z11)
	CLEAR(Z12, Z13, Z14, Z15)
	CLEAR(Z16, Z17, Z18, Z19)
	CLEAR(Z20, Z21, Z22, Z23)
	MOVQ SI, R8
	MOVQ v+24(FP), R9
	MOVQ columns+32(FP), R11
column:
	VMOVUPD.Z (R8), K1, Z24
	PREFETCHT0 128(R8)
	MOVQ R12, R13
terms:
	TERMS(0, Z0, Z1, Z2, Z3)
	TERMS(4, Z4, Z5, Z6, Z7)
	TERMS(8, Z8, Z9, Z10, Z11)
	TERMS(12, Z12, Z13, Z14, Z15)
	TERMS(16, Z16, Z17, Z18, Z19)
	TERMS(20, Z20, Z21, Z22, Z23)
added:
	ADDQ $192, R9
	DECQ R13
	JLT next
	VPERMILPD $0x55, Z24, Z24
	VSUBPD Z24, Z25, K2, Z24 // times i
	JMP terms
next:
	ADDQ DX, R8
	DECQ R11
	JNZ column
	MOVQ SI, R8
	STORES(0, Z0, Z1, Z2, Z3)
	STORES(4, Z4, Z5, Z6, Z7)
	STORES(8, Z8, Z9, Z10, Z11)
	STORES(12, Z12, Z13, Z14, Z15)
	STORES(16, Z16, Z17, Z18, Z19)
	STORES(20, Z20, Z21, Z22, Z23)
stored:
	ADDQ $64, SI
	SUBQ $8, R10
	JGT tile
	VZEROUPPER
	RET
