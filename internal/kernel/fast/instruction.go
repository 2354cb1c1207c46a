package fast

import "unsafe"

// instruction is one step of a function: mostly z = x ∘ y, and then next.
type instruction struct {
	code opcode
	// A load or a store has its value in z, and its base and index in x and y.
	z, x, y        reg
	stride, offset reg
	pc             int // its place among the function's instructions
	// A branch goes to otherwise if its test fails.
	next, otherwise *instruction
	op              op
	link            *linkage
}

// following is next, for an instruction that has been laid out and does not branch. It needs no load.
func (in *instruction) following() *instruction {
	return (*instruction)(unsafe.Add(unsafe.Pointer(in), unsafe.Sizeof(*in)))
}

// after returns where a branch goes.
func (in *instruction) after(holds bool) *instruction {
	if holds {
		return in.next
	}
	return in.otherwise
}

// fallsThrough reports whether an instruction always goes on to the one that follows it.
func (in *instruction) fallsThrough() bool {
	return in.code != label && in.code != leave && in.code != guard && in.otherwise == nil
}

// op does the work of an instruction that is too rare to have an opcode.
type op func(*frame)

type opcode uint8

// Each kind of move, load and store has an opcode for each class, in the order of the classes.
const (
	label opcode = iota // the start of a block, or a jump
	guard

	ifTrue
	ifSameWord
	ifLessInt
	ifAtMostInt
	ifSameFloat
	ifLessFloat
	ifAtMostFloat
	ifSameSingle
	ifLessSingle
	ifAtMostSingle

	addInt
	subInt
	mulInt
	quoInt
	remInt
	addFloat
	subFloat
	mulFloat
	quoFloat
	negFloat
	addSingle
	subSingle
	mulSingle
	quoSingle
	addComplex
	subComplex
	mulComplex
	intToFloat
	makeComplex

	moveWord
	movePair
	movePointer
	moveSlice
	moveHalf
	moveByte
	loadWord
	loadPair
	loadPointer
	loadSlice
	loadHalf
	loadByte
	storeWord
	storePair
	storePointer
	storeSlice
	storeHalf
	storeByte
	getWord // these have an element of a slice for their address
	getPair
	getPointer
	getSlice
	getHalf
	getByte
	putWord
	putPair
	putPointer
	putSlice
	putHalf
	putByte

	sliceOfLocal // these make a slice of an array, whose length is in stride
	sliceOfPointer

	addIntIfLess // these run the next instruction too
	addIntGetWord
	subIntGetWord
	getSliceGetWord
	loadSliceGetWord
	getWordMulFloat
	getWordGetWord
	loadWordMulFloat
	loadSliceLoadSlice
	mulMulFloat
	addFloatPutWord
	subFloatPutWord
	moveWordMoveWord
	mulAddFloat
	mulSubFloat
	mulAddComplex

	vectorLen // see entries.go; the operands are those of callLen and the like
	vectorAt
	vectorSet
	matrixAt
	matrixSet

	callOp // from here on they may have to call a function
	callStatic
	callDynamic
	leave
	quoComplex
	appendWord
	appendPair

	callFloat // these call the compiled function in offset, with arguments in x, y, stride and z
	callComplex
	callLen
	callAt
	callAt2
	callSet
	callSet2
	callRealAt
	callRealAt2
)

// pairs holds the opcodes that stand for two. Choosing an opcode takes longer than most of them do.
var pairs = map[[2]opcode]opcode{
	{addInt, ifLessInt}: addIntIfLess, {addInt, getWord}: addIntGetWord, {subInt, getWord}: subIntGetWord,
	{getSlice, getWord}: getSliceGetWord, {loadSlice, getWord}: loadSliceGetWord,
	{getWord, mulFloat}: getWordMulFloat, {mulFloat, addFloat}: mulAddFloat, {mulFloat, subFloat}: mulSubFloat,
	{mulComplex, addComplex}: mulAddComplex, {getWord, getWord}: getWordGetWord, {loadWord, mulFloat}: loadWordMulFloat, {loadSlice, loadSlice}: loadSliceLoadSlice,
	{mulFloat, mulFloat}: mulMulFloat, {addFloat, putWord}: addFloatPutWord, {subFloat, putWord}: subFloatPutWord,
	{moveWord, moveWord}: moveWordMoveWord,
}
