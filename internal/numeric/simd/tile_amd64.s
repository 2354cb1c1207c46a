//go:build !purego

#include "textflag.h"

#define CLEAR3(a, b, c) VXORPD a, a, a; VXORPD b, b, b; VXORPD c, c, c

// func subtractTile(c *float64, stride int, a, b *float64, k int)
#define COLUMN(offset, r, s, t) VBROADCASTSD offset(DX), Y15; VFMADD231PD Y12, Y15, r; VFMADD231PD Y13, Y15, s; VFMADD231PD Y14, Y15, t
#define TAKE(offset, sum) VMOVUPD offset(DI), Y12; VSUBPD sum, Y12, Y12; VMOVUPD Y12, offset(DI)
#define STORE(r, s, t) TAKE(0, r); TAKE(32, s); TAKE(64, t); ADDQ BX, DI
#define FETCH PREFETCHT0 (AX); PREFETCHT0 88(AX); ADDQ BX, AX
TEXT ·subtractTile(SB), NOSPLIT, $0-40
	MOVQ c+0(FP), DI
	MOVQ stride+8(FP), BX
	MOVQ a+16(FP), SI
	MOVQ b+24(FP), DX
	MOVQ k+32(FP), CX
	SHLQ $3, BX
	MOVQ DI, AX
	FETCH
	FETCH
	FETCH
	FETCH
	CLEAR3(Y0, Y1, Y2)
	CLEAR3(Y3, Y4, Y5)
	CLEAR3(Y6, Y7, Y8)
	CLEAR3(Y9, Y10, Y11)
	PCALIGN $32
loop:
	VMOVUPD (SI), Y12
	VMOVUPD 32(SI), Y13
	VMOVUPD 64(SI), Y14
	COLUMN(0, Y0, Y1, Y2)
	COLUMN(8, Y3, Y4, Y5)
	COLUMN(16, Y6, Y7, Y8)
	COLUMN(24, Y9, Y10, Y11)
	ADDQ $96, SI
	ADDQ $32, DX
	DECQ CX
	JNZ  loop
	STORE(Y0, Y1, Y2)
	STORE(Y3, Y4, Y5)
	STORE(Y6, Y7, Y8)
	STORE(Y9, Y10, Y11)
	VZEROUPPER
	RET

// The next function takes four columns at a time, at SI, R8, R9 and R10, and
// then single ones. DX counts the columns left, and BX is the stride in bytes. AX
// counts rows up to CX, which is n rounded down to a multiple of 4.
#define FOUR LEAQ (SI)(BX*1), R8; LEAQ (SI)(BX*2), R9; LEAQ (R8)(BX*2), R10

// func subtractColumns(y *float64, n int, a *float64, stride int, c *float64, k int)
// A masked store is slow on some processors, so the last rows go one at a time.
TEXT ·subtractColumns(SB), NOSPLIT, $0-48
	MOVQ y+0(FP), DI
	MOVQ n+8(FP), R11
	MOVQ a+16(FP), SI
	MOVQ stride+24(FP), BX
	MOVQ c+32(FP), R12
	MOVQ k+40(FP), DX
	SHLQ $3, BX
	MOVQ R11, CX
	ANDQ $-4, CX
four:
	CMPQ DX, $4
	JLT  one
	FOUR
	XORQ AX, AX
	VBROADCASTSD (R12), Y0
	VBROADCASTSD 8(R12), Y1
	VBROADCASTSD 16(R12), Y2
	VBROADCASTSD 24(R12), Y3
	JMP  fourTest
fourRows:
	VMOVUPD (DI)(AX*8), Y4
	VFNMADD231PD (SI)(AX*8), Y0, Y4
	VFNMADD231PD (R8)(AX*8), Y1, Y4
	VFNMADD231PD (R9)(AX*8), Y2, Y4
	VFNMADD231PD (R10)(AX*8), Y3, Y4
	VMOVUPD Y4, (DI)(AX*8)
	ADDQ $4, AX
fourTest:
	CMPQ AX, CX
	JLT  fourRows
	JMP  fourLastTest
fourLast:
	VMOVSD (DI)(AX*8), X4
	VFNMADD231SD (SI)(AX*8), X0, X4
	VFNMADD231SD (R8)(AX*8), X1, X4
	VFNMADD231SD (R9)(AX*8), X2, X4
	VFNMADD231SD (R10)(AX*8), X3, X4
	VMOVSD X4, (DI)(AX*8)
	INCQ AX
fourLastTest:
	CMPQ AX, R11
	JLT  fourLast
	LEAQ (SI)(BX*4), SI
	ADDQ $32, R12
	SUBQ $4, DX
	JMP  four
one:
	DECQ DX
	JLT  done
	XORQ AX, AX
	VBROADCASTSD (R12), Y0
	JMP  oneTest
oneRows:
	VMOVUPD (DI)(AX*8), Y4
	VFNMADD231PD (SI)(AX*8), Y0, Y4
	VMOVUPD Y4, (DI)(AX*8)
	ADDQ $4, AX
oneTest:
	CMPQ AX, CX
	JLT  oneRows
	JMP  oneLastTest
oneLast:
	VMOVSD (DI)(AX*8), X4
	VFNMADD231SD (SI)(AX*8), X0, X4
	VMOVSD X4, (DI)(AX*8)
	INCQ AX
oneLastTest:
	CMPQ AX, R11
	JLT  oneLast
	ADDQ BX, SI
	ADDQ $8, R12
	JMP  one
done:
	VZEROUPPER
	RET
