//go:build !purego

#include "textflag.h"

// In each loop AX counts entries up to CX, a positive multiple of the step.
#define NEXT(step) ADDQ $step, AX; CMPQ AX, CX; JLT loop
#define CLEAR4(a, b, c, d) VXORPD a, a, a; VXORPD b, b, b; VXORPD c, c, c; VXORPD d, d, d

// With AVX-512 the loop named wide takes the place of the other, and rounds as that does.
#define IFWIDE CMPB ·wide(SB), $0; JNE wide
#define NEXTWIDE(step) ADDQ $step, AX; CMPQ AX, CX; JLT wide

// func squares(x *float64, n int) float64
#define SQUARE(offset, sum) VMOVUPD offset(SI)(AX*8), Y8; VFMADD231PD Y8, Y8, sum
TEXT ·squares(SB), NOSPLIT, $0-24
	MOVQ x+0(FP), SI
	MOVQ n+8(FP), CX
	XORQ AX, AX
	CLEAR4(Y0, Y1, Y2, Y3)
	CLEAR4(Y4, Y5, Y6, Y7)
loop:
	SQUARE(0, Y0); SQUARE(32, Y1); SQUARE(64, Y2); SQUARE(96, Y3)
	SQUARE(128, Y4); SQUARE(160, Y5); SQUARE(192, Y6); SQUARE(224, Y7)
	NEXT(32)
	VADDPD Y4, Y0, Y0; VADDPD Y5, Y1, Y1; VADDPD Y6, Y2, Y2; VADDPD Y7, Y3, Y3
	VADDPD Y1, Y0, Y0
	VADDPD Y3, Y2, Y2
	VADDPD Y2, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPD X1, X0, X0
	VHADDPD X0, X0, X0
	VZEROUPPER
	MOVSD X0, ret+16(FP)
	RET

// func dot(x, y *float64, n int) float64
#define DOT(offset, sum) VMOVUPD offset(SI)(AX*8), Y4; VFMADD231PD offset(DI)(AX*8), Y4, sum
TEXT ·dot(SB), NOSPLIT, $0-32
	MOVQ x+0(FP), SI
	MOVQ y+8(FP), DI
	MOVQ n+16(FP), CX
	XORQ AX, AX
	CLEAR4(Y0, Y1, Y2, Y3)
loop:
	DOT(0, Y0)
	DOT(32, Y1)
	DOT(64, Y2)
	DOT(96, Y3)
	NEXT(16)
	VADDPD Y1, Y0, Y0
	VADDPD Y3, Y2, Y2
	VADDPD Y2, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPD X1, X0, X0
	VHADDPD X0, X0, X0
	VZEROUPPER
	MOVSD X0, ret+24(FP)
	RET

// BOTH adds eight entries of a column, times (u, v), to (s, t).
#define BOTH(column, u, v, s, t) VFMADD231PD (column)(AX*8), u, s; VFMADD231PD 32(column)(AX*8), v, t

// func dot4(a0, a1, a2, a3, x *float64, n int, s *[4]float64)
TEXT ·dot4(SB), NOSPLIT, $0-56
	MOVQ a0+0(FP), R8
	MOVQ a1+8(FP), R9
	MOVQ a2+16(FP), R10
	MOVQ a3+24(FP), R11
	MOVQ x+32(FP), SI
	MOVQ n+40(FP), CX
	MOVQ s+48(FP), DI
	XORQ AX, AX
	CLEAR4(Y0, Y1, Y2, Y3)
	CLEAR4(Y4, Y5, Y6, Y7)
	IFWIDE
loop:
	VMOVUPD (SI)(AX*8), Y8
	VMOVUPD 32(SI)(AX*8), Y9
	BOTH(R8, Y8, Y9, Y0, Y4)
	BOTH(R9, Y8, Y9, Y1, Y5)
	BOTH(R10, Y8, Y9, Y2, Y6)
	BOTH(R11, Y8, Y9, Y3, Y7)
	NEXT(8)
	JMP total
wide:
	VMOVUPD (SI)(AX*8), Z8
	VFMADD231PD (R8)(AX*8), Z8, Z0
	VFMADD231PD (R9)(AX*8), Z8, Z1
	VFMADD231PD (R10)(AX*8), Z8, Z2
	VFMADD231PD (R11)(AX*8), Z8, Z3
	NEXTWIDE(8)
	VEXTRACTF64X4 $1, Z0, Y4
	VEXTRACTF64X4 $1, Z1, Y5
	VEXTRACTF64X4 $1, Z2, Y6
	VEXTRACTF64X4 $1, Z3, Y7
total:
	VADDPD Y4, Y0, Y0
	VADDPD Y5, Y1, Y1
	VADDPD Y6, Y2, Y2
	VADDPD Y7, Y3, Y3
	VHADDPD Y1, Y0, Y0
	VHADDPD Y3, Y2, Y2
	VPERM2F128 $0x20, Y2, Y0, Y1
	VPERM2F128 $0x31, Y2, Y0, Y3
	VADDPD Y3, Y1, Y0
	VMOVUPD Y0, (DI)
	VZEROUPPER
	RET

// func add4(a0, a1, a2, a3, y *float64, n int, s *[4]float64)
TEXT ·add4(SB), NOSPLIT, $0-56
	MOVQ a0+0(FP), R8
	MOVQ a1+8(FP), R9
	MOVQ a2+16(FP), R10
	MOVQ a3+24(FP), R11
	MOVQ y+32(FP), DI
	MOVQ n+40(FP), CX
	MOVQ s+48(FP), SI
	XORQ AX, AX
	VBROADCASTSD (SI), Y0
	VBROADCASTSD 8(SI), Y1
	VBROADCASTSD 16(SI), Y2
	VBROADCASTSD 24(SI), Y3
	CMPB ·wide(SB), $0
	JEQ loop
	VBROADCASTSD X0, Z0
	VBROADCASTSD X1, Z1
	VBROADCASTSD X2, Z2
	VBROADCASTSD X3, Z3
wide:
	VMOVUPD (DI)(AX*8), Z4
	VFMADD231PD (R8)(AX*8), Z0, Z4
	VFMADD231PD (R9)(AX*8), Z1, Z4
	VFMADD231PD (R10)(AX*8), Z2, Z4
	VFMADD231PD (R11)(AX*8), Z3, Z4
	VMOVUPD Z4, (DI)(AX*8)
	NEXTWIDE(8)
	VZEROUPPER
	RET
loop:
	VMOVUPD (DI)(AX*8), Y4
	VMOVUPD 32(DI)(AX*8), Y5
	BOTH(R8, Y0, Y0, Y4, Y5)
	BOTH(R9, Y1, Y1, Y4, Y5)
	BOTH(R10, Y2, Y2, Y4, Y5)
	BOTH(R11, Y3, Y3, Y4, Y5)
	VMOVUPD Y4, (DI)(AX*8)
	VMOVUPD Y5, 32(DI)(AX*8)
	NEXT(8)
	VZEROUPPER
	RET

// func multiply(out, a, v *float64, k int)
// Twelve rows of the four results stay in registers. A column has 768 bytes.
#define TERM(offset, r, s, t) VBROADCASTSD offset(R9), Y15; VFMADD231PD Y12, Y15, r; VFMADD231PD Y13, Y15, s; VFMADD231PD Y14, Y15, t
#define STORE(offset, r, s, t) VMOVUPD r, offset(DI)(AX*8); VMOVUPD s, (offset+32)(DI)(AX*8); VMOVUPD t, (offset+64)(DI)(AX*8)
TEXT ·multiply(SB), NOSPLIT, $0-32
	MOVQ out+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ $96, CX
	XORQ AX, AX
loop:
	CLEAR4(Y0, Y1, Y2, Y3)
	CLEAR4(Y4, Y5, Y6, Y7)
	CLEAR4(Y8, Y9, Y10, Y11)
	LEAQ (SI)(AX*8), R8
	MOVQ v+16(FP), R9
	MOVQ k+24(FP), DX
column:
	VMOVUPD (R8), Y12
	VMOVUPD 32(R8), Y13
	VMOVUPD 64(R8), Y14
	TERM(0, Y0, Y1, Y2)
	TERM(8, Y3, Y4, Y5)
	TERM(16, Y6, Y7, Y8)
	TERM(24, Y9, Y10, Y11)
	ADDQ $768, R8
	ADDQ $32, R9
	DECQ DX
	JNZ column
	STORE(0, Y0, Y1, Y2)
	STORE(768, Y3, Y4, Y5)
	STORE(1536, Y6, Y7, Y8)
	STORE(2304, Y9, Y10, Y11)
	NEXT(12)
	VZEROUPPER
	RET

// func scale(y, x *float64, c float64, n int)
TEXT ·scale(SB), NOSPLIT, $0-32
	MOVQ y+0(FP), DI
	MOVQ x+8(FP), SI
	VBROADCASTSD c+16(FP), Y0
	MOVQ n+24(FP), CX
	XORQ AX, AX
loop:
	VMULPD (SI)(AX*8), Y0, Y1
	VMULPD 32(SI)(AX*8), Y0, Y2
	VMOVUPD Y1, (DI)(AX*8)
	VMOVUPD Y2, 32(DI)(AX*8)
	NEXT(8)
	VZEROUPPER
	RET

#define ENTRY(k, sum) MOVL (4*k)(R9)(AX*4), BX; VMOVSD (8*k)(R10)(AX*8), X2; VFMADD231SD (SI)(BX*8), X2, sum

// func rows(y, x, val *float64, ptr *int, col *int32, n int)
TEXT ·rows(SB), NOSPLIT, $0-48
	MOVQ y+0(FP), DI
	MOVQ x+8(FP), SI
	MOVQ val+16(FP), R10
	MOVQ ptr+24(FP), R8
	MOVQ col+32(FP), R9
	MOVQ n+40(FP), CX
	MOVQ (R8), AX
row:
	ADDQ $8, R8
	MOVQ (R8), DX
	VXORPD X0, X0, X0
	SUBQ $3, DX
	CMPQ AX, DX
	JGE rest
four:
	ENTRY(0, X0)
	ENTRY(1, X0)
	ENTRY(2, X0)
	ENTRY(3, X0)
	ADDQ $4, AX
	CMPQ AX, DX
	JLT four
rest:
	ADDQ $3, DX
	CMPQ AX, DX
	JGE done
one:
	ENTRY(0, X0)
	INCQ AX
	CMPQ AX, DX
	JLT one
done:
	VMOVSD X0, (DI)
	ADDQ $8, DI
	DECQ CX
	JNZ row
	RET

// func complexRows(y, x, val *complex128, ptr *int, col *int32, n int)
// X0 sums the products of like parts, and X1 those of unlike ones.
TEXT ·complexRows(SB), NOSPLIT, $0-48
	MOVQ y+0(FP), DI
	MOVQ x+8(FP), SI
	MOVQ val+16(FP), R10
	MOVQ ptr+24(FP), R8
	MOVQ col+32(FP), R9
	MOVQ n+40(FP), CX
	MOVQ (R8), AX
	LEAQ (AX)(AX*1), BX
	LEAQ (R10)(BX*8), R10
row:
	ADDQ $8, R8
	MOVQ (R8), DX
	VXORPD X0, X0, X0
	VXORPD X1, X1, X1
	DECQ DX
	CMPQ AX, DX
	JGE last
two:
	MOVL (R9)(AX*4), BX
	MOVL 4(R9)(AX*4), R11
	ADDQ BX, BX
	ADDQ R11, R11
	VMOVUPD (SI)(BX*8), X2
	VINSERTF128 $1, (SI)(R11*8), Y2, Y2
	VMOVUPD (R10), Y3
	VPERMILPD $5, Y3, Y4
	VFMADD231PD Y2, Y3, Y0
	VFMADD231PD Y2, Y4, Y1
	ADDQ $32, R10
	ADDQ $2, AX
	CMPQ AX, DX
	JLT two
	VEXTRACTF128 $1, Y0, X2
	VEXTRACTF128 $1, Y1, X3
	VADDPD X2, X0, X0
	VADDPD X3, X1, X1
last:
	JGT done
	MOVL (R9)(AX*4), BX
	ADDQ BX, BX
	VMOVUPD (SI)(BX*8), X2
	VMOVUPD (R10), X3
	VPERMILPD $1, X3, X4
	VFMADD231PD X2, X3, X0
	VFMADD231PD X2, X4, X1
	ADDQ $16, R10
	INCQ AX
done:
	VUNPCKHPD X1, X0, X2
	VUNPCKLPD X1, X0, X0
	VADDSUBPD X2, X0, X0
	VMOVUPD X0, (DI)
	ADDQ $16, DI
	DECQ CX
	JNZ row
	VZEROUPPER
	RET

// func addTimesI(y, x *float64, n int)
TEXT ·addTimesI(SB), NOSPLIT, $0-24
	MOVQ y+0(FP), DI
	MOVQ x+8(FP), SI
	MOVQ n+16(FP), CX
	XORQ AX, AX
loop:
	VPERMILPD $5, (SI)(AX*8), Y1
	VMOVUPD (DI)(AX*8), Y0
	VADDSUBPD Y1, Y0, Y0
	VMOVUPD Y0, (DI)(AX*8)
	NEXT(4)
	VZEROUPPER
	RET

// func stripes(y, x, val *float64, ptr, col *int32, n int)
TEXT ·stripes(SB), NOSPLIT, $0-48
	MOVQ y+0(FP), DI
	MOVQ x+8(FP), SI
	MOVQ val+16(FP), R10
	MOVQ ptr+24(FP), R8
	MOVQ col+32(FP), R9
	MOVQ n+40(FP), CX
	MOVL (R8), AX
	IFWIDE
group:
	ADDQ $4, R8
	MOVL (R8), DX
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	CMPQ AX, DX
	JGE done
stripe:
	MOVL (R9)(AX*4), BX
	VMOVUPD (R10), Y2
	VMOVUPD 32(R10), Y3
	VFMADD231PD (SI)(BX*8), Y2, Y0
	VFMADD231PD 32(SI)(BX*8), Y3, Y1
	ADDQ $64, R10
	INCQ AX
	CMPQ AX, DX
	JLT stripe
done:
	VMOVUPD Y0, (DI)
	VMOVUPD Y1, 32(DI)
	ADDQ $64, DI
	DECQ CX
	JNZ group
	VZEROUPPER
	RET
wide:
	ADDQ $4, R8
	MOVL (R8), DX
	VXORPD Y0, Y0, Y0
	CMPQ AX, DX
	JGE wideDone
wideStripe:
	MOVL (R9)(AX*4), BX
	VMOVUPD (R10), Z2
	VFMADD231PD (SI)(BX*8), Z2, Z0
	ADDQ $64, R10
	INCQ AX
	CMPQ AX, DX
	JLT wideStripe
wideDone:
	VMOVUPD Z0, (DI)
	ADDQ $64, DI
	DECQ CX
	JNZ wide
	VZEROUPPER
	RET

// func addMultiple(y, x *float64, c float64, n int)
// It rounds as the plain loop does.
TEXT ·addMultiple(SB), NOSPLIT, $0-32
	MOVQ y+0(FP), DI
	MOVQ x+8(FP), SI
	VBROADCASTSD c+16(FP), Y0
	MOVQ n+24(FP), DX
	MOVQ DX, CX
	XORQ AX, AX
	ANDQ $-4, CX
	JZ one
loop:
	VMULPD (SI)(AX*8), Y0, Y1
	VADDPD (DI)(AX*8), Y1, Y1
	VMOVUPD Y1, (DI)(AX*8)
	NEXT(4)
	JMP more
one:
	VMULSD (SI)(AX*8), X0, X1
	VADDSD (DI)(AX*8), X1, X1
	VMOVSD X1, (DI)(AX*8)
	INCQ AX
more:
	CMPQ AX, DX
	JLT one
	VZEROUPPER
	RET

// func largest(x *float64, n int) float64
TEXT ·largest(SB), NOSPLIT, $0-24
	MOVQ x+0(FP), SI
	MOVQ n+8(FP), CX
	XORQ AX, AX
	CLEAR4(Y0, Y1, Y2, Y3)
	VPCMPEQQ Y4, Y4, Y4
	VPSRLQ $1, Y4, Y4 // all bits but the sign
loop:
	VANDPD (SI)(AX*8), Y4, Y2
	VANDPD 32(SI)(AX*8), Y4, Y3
	VMAXPD Y0, Y2, Y0 // beside a NaN it takes the operand that is written first
	VMAXPD Y1, Y3, Y1
	NEXT(8)
	VMAXPD Y1, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VMAXPD X1, X0, X0
	VPERMILPD $1, X0, X1
	VMAXPD X1, X0, X0
	VZEROUPPER
	MOVSD X0, ret+16(FP)
	RET

// func dot2(a0, a1, x *float64, n int, s *[4]float64)
TEXT ·dot2(SB), NOSPLIT, $0-40
	MOVQ a0+0(FP), R8
	MOVQ a1+8(FP), R9
	MOVQ x+16(FP), SI
	MOVQ n+24(FP), CX
	MOVQ s+32(FP), DI
	XORQ AX, AX
	CLEAR4(Y0, Y1, Y4, Y5)
	IFWIDE
loop:
	VMOVUPD (SI)(AX*8), Y8
	VMOVUPD 32(SI)(AX*8), Y9
	BOTH(R8, Y8, Y9, Y0, Y4)
	BOTH(R9, Y8, Y9, Y1, Y5)
	NEXT(8)
	JMP total
wide:
	VMOVUPD (SI)(AX*8), Z8
	VFMADD231PD (R8)(AX*8), Z8, Z0
	VFMADD231PD (R9)(AX*8), Z8, Z1
	NEXTWIDE(8)
	VEXTRACTF64X4 $1, Z0, Y4
	VEXTRACTF64X4 $1, Z1, Y5
total:
	VADDPD Y4, Y0, Y0
	VADDPD Y5, Y1, Y1
	VHADDPD Y1, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPD X1, X0, X0
	VMOVUPD X0, (DI)
	VZEROUPPER
	RET

// func add2(a0, a1, y *float64, n int, s *[4]float64)
TEXT ·add2(SB), NOSPLIT, $0-40
	MOVQ a0+0(FP), R8
	MOVQ a1+8(FP), R9
	MOVQ y+16(FP), DI
	MOVQ n+24(FP), CX
	MOVQ s+32(FP), SI
	XORQ AX, AX
	VBROADCASTSD (SI), Y0
	VBROADCASTSD 8(SI), Y1
	CMPB ·wide(SB), $0
	JEQ loop
	VBROADCASTSD X0, Z0
	VBROADCASTSD X1, Z1
wide:
	VMOVUPD (DI)(AX*8), Z4
	VFMADD231PD (R8)(AX*8), Z0, Z4
	VFMADD231PD (R9)(AX*8), Z1, Z4
	VMOVUPD Z4, (DI)(AX*8)
	NEXTWIDE(8)
	VZEROUPPER
	RET
loop:
	VMOVUPD (DI)(AX*8), Y4
	VMOVUPD 32(DI)(AX*8), Y5
	BOTH(R8, Y0, Y0, Y4, Y5)
	BOTH(R9, Y1, Y1, Y4, Y5)
	VMOVUPD Y4, (DI)(AX*8)
	VMOVUPD Y5, 32(DI)(AX*8)
	NEXT(8)
	VZEROUPPER
	RET

// PAIR loads the two entries of x whose indices are at an offset from R9.
#define PAIR(offset, to) MOVQ offset(R9), BX; MOVL BX, R12; SHRQ $32, BX; VMOVSD (SI)(R12*8), to; VMOVHPD (SI)(BX*8), to, to
#define PUT(offset, from) MOVL offset(R11), BX; MOVL (offset+4)(R11), R12; VMOVSD from, (DI)(BX*8); VMOVHPD from, (DI)(R12*8)

// func bundles(y, x, val *float64, rows, ptr, col *int32, n int)
TEXT ·bundles(SB), NOSPLIT, $0-56
	MOVQ y+0(FP), DI
	MOVQ x+8(FP), SI
	MOVQ val+16(FP), R10
	MOVQ rows+24(FP), R11
	MOVQ ptr+32(FP), R8
	MOVQ col+40(FP), R9
	MOVQ n+48(FP), CX
	MOVL (R8), AX
	MOVQ AX, BX
	SHLQ $4, BX
	ADDQ BX, R9
	LEAQ (R10)(BX*2), R10
bundle:
	ADDQ $4, R8
	MOVL (R8), DX
	VXORPD Y0, Y0, Y0
	CMPQ AX, DX
	JGE done
entry:
	PAIR(0, X1)
	PAIR(8, X2)
	VINSERTF128 $1, X2, Y1, Y1
	VFMADD231PD (R10), Y1, Y0
	ADDQ $16, R9
	ADDQ $32, R10
	INCQ AX
	CMPQ AX, DX
	JLT entry
done:
	VEXTRACTF128 $1, Y0, X1
	PUT(0, X0)
	PUT(8, X1)
	ADDQ $16, R11
	DECQ CX
	JNZ bundle
	VZEROUPPER
	RET
