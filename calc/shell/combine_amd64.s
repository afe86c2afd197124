//go:build !purego

#include "textflag.h"

// func combineFMA(to *movement, count int, weights *float64, weightStep int, rows *float64, rowStep int)
TEXT ·combineFMA(SB), NOSPLIT, $0-48
	MOVQ to+0(FP), DI
	MOVQ count+8(FP), CX
	MOVQ weights+16(FP), AX
	MOVQ weightStep+24(FP), R8
	MOVQ rows+32(FP), SI
	MOVQ rowStep+40(FP), R9
	VMOVUPD (DI), Y0
	VMOVUPD 32(DI), Y1
	VMOVUPD 64(DI), Y2
	VMOVUPD 96(DI), Y3
	VMOVUPD 128(DI), Y4
	VMOVUPD 160(DI), Y5

row:
	VBROADCASTSD (AX), Y6
	VFMADD231PD (SI), Y6, Y0
	VFMADD231PD 32(SI), Y6, Y1
	VFMADD231PD 64(SI), Y6, Y2
	VFMADD231PD 96(SI), Y6, Y3
	VFMADD231PD 128(SI), Y6, Y4
	VFMADD231PD 160(SI), Y6, Y5
	LEAQ (AX)(R8*8), AX
	LEAQ (SI)(R9*8), SI
	DECQ CX
	JNZ  row

	VMOVUPD Y0, (DI)
	VMOVUPD Y1, 32(DI)
	VMOVUPD Y2, 64(DI)
	VMOVUPD Y3, 96(DI)
	VMOVUPD Y4, 128(DI)
	VMOVUPD Y5, 160(DI)
	VZEROUPPER
	RET
