//go:build !purego

#include "textflag.h"

// In both loops AX counts real numbers up to CX, a positive multiple of 8. With AVX-512 those named wide run instead.
#define COLUMNS MOVQ a0+0(FP), R8; MOVQ a1+8(FP), R9; MOVQ a2+16(FP), R10; MOVQ a3+24(FP), R11; XORQ AX, AX

// DOT adds a column times x to re, and times x with its parts exchanged to im.
#define DOT(column, re, im) VMOVUPD (column)(AX*8), Y10; VFMADD231PD Y10, Y8, re; VFMADD231PD Y10, Y9, im
#define WIDEDOT(column, re, im) VMOVUPD (column)(AX*8), Z10; VFMADD231PD Z10, Z8, re; VFMADD231PD Z10, Z9, im
#define FOLD(whole, half) VEXTRACTF64X4 $1, whole, Y8; VADDPD Y8, half, half

// TOTAL stores the sum of re, and the alternating sum of im.
#define TOTAL(re, im, offset) \
	VHADDPD re, re, re; VHSUBPD im, im, im; VBLENDPD $10, im, re, Y8; \
	VEXTRACTF128 $1, Y8, X9; VADDPD X9, X8, X8; VMOVUPD X8, offset(DI)

// func complexDot4(a0, a1, a2, a3, x *float64, n int, s *[4]complex128)
TEXT ·complexDot4(SB), NOSPLIT, $0-56
	COLUMNS
	MOVQ x+32(FP), SI
	MOVQ n+40(FP), CX
	MOVQ s+48(FP), DI
	VXORPD Y0, Y0, Y0; VXORPD Y1, Y1, Y1; VXORPD Y2, Y2, Y2; VXORPD Y3, Y3, Y3
	VXORPD Y4, Y4, Y4; VXORPD Y5, Y5, Y5; VXORPD Y6, Y6, Y6; VXORPD Y7, Y7, Y7
	CMPB ·wide(SB), $0
	JEQ loop
wide:
	VMOVUPD (SI)(AX*8), Z8
	VPERMILPD $0x55, Z8, Z9
	WIDEDOT(R8, Z0, Z1)
	WIDEDOT(R9, Z2, Z3)
	WIDEDOT(R10, Z4, Z5)
	WIDEDOT(R11, Z6, Z7)
	ADDQ $8, AX
	CMPQ AX, CX
	JLT wide
	FOLD(Z0, Y0); FOLD(Z1, Y1); FOLD(Z2, Y2); FOLD(Z3, Y3)
	FOLD(Z4, Y4); FOLD(Z5, Y5); FOLD(Z6, Y6); FOLD(Z7, Y7)
	JMP total
loop:
	VMOVUPD (SI)(AX*8), Y8
	VPERMILPD $5, Y8, Y9
	DOT(R8, Y0, Y1)
	DOT(R9, Y2, Y3)
	DOT(R10, Y4, Y5)
	DOT(R11, Y6, Y7)
	ADDQ $4, AX
	CMPQ AX, CX
	JLT loop
total:
	TOTAL(Y0, Y1, 0)
	TOTAL(Y2, Y3, 16)
	TOTAL(Y4, Y5, 32)
	TOTAL(Y6, Y7, 48)
	VZEROUPPER
	RET

// ADD adds a column times the real part of its factor to Y8, and times the imaginary part to Y9.
#define ADD(column, re, im) VMOVUPD (column)(AX*8), Y10; VFMADD231PD Y10, re, Y8; VFMADD231PD Y10, im, Y9
#define WIDEADD(column, re, im) VMOVUPD (column)(AX*8), Z10; VFMADD231PD Z10, re, Z8; VFMADD231PD Z10, im, Z9

// func complexAdd4(a0, a1, a2, a3, y *float64, n int, s *[4]complex128)
TEXT ·complexAdd4(SB), NOSPLIT, $0-56
	COLUMNS
	MOVQ y+32(FP), DI
	MOVQ n+40(FP), CX
	MOVQ s+48(FP), SI
	CMPB ·wide(SB), $0
	JEQ narrow
	VBROADCASTSD (SI), Z0; VBROADCASTSD 8(SI), Z1; VBROADCASTSD 16(SI), Z2; VBROADCASTSD 24(SI), Z3
	VBROADCASTSD 32(SI), Z4; VBROADCASTSD 40(SI), Z5; VBROADCASTSD 48(SI), Z6; VBROADCASTSD 56(SI), Z7
	MOVQ $0x3ff0000000000000, BX
	VPBROADCASTQ BX, Z11 // ones
wide:
	VMOVUPD (DI)(AX*8), Z8
	VXORPD Y9, Y9, Y9
	WIDEADD(R8, Z0, Z1)
	WIDEADD(R9, Z2, Z3)
	WIDEADD(R10, Z4, Z5)
	WIDEADD(R11, Z6, Z7)
	VPERMILPD $0x55, Z9, Z9
	VFMADDSUB213PD Z9, Z11, Z8
	VMOVUPD Z8, (DI)(AX*8)
	ADDQ $8, AX
	CMPQ AX, CX
	JLT wide
	VZEROUPPER
	RET
narrow:
	VBROADCASTSD (SI), Y0; VBROADCASTSD 8(SI), Y1; VBROADCASTSD 16(SI), Y2; VBROADCASTSD 24(SI), Y3
	VBROADCASTSD 32(SI), Y4; VBROADCASTSD 40(SI), Y5; VBROADCASTSD 48(SI), Y6; VBROADCASTSD 56(SI), Y7
loop:
	VMOVUPD (DI)(AX*8), Y8
	VXORPD Y9, Y9, Y9
	ADD(R8, Y0, Y1)
	ADD(R9, Y2, Y3)
	ADD(R10, Y4, Y5)
	ADD(R11, Y6, Y7)
	VPERMILPD $5, Y9, Y9
	VADDSUBPD Y9, Y8, Y8
	VMOVUPD Y8, (DI)(AX*8)
	ADDQ $4, AX
	CMPQ AX, CX
	JLT loop
	VZEROUPPER
	RET
