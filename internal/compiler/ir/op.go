package ir

import (
	"math"

	"github.com/pramlab/pramlab/internal/engine/arith"
)

// An Op is an instruction's operation.
type Op uint8

// The operations. Those from Add on compute Dst[0] from up to three words.
const (
	Move    Op = iota // Dst[0] = Args[0]
	Step              // a step that computes nothing; for an inlined call, Text is the callee
	Len               // Dst[0] = len(Args[0])
	Reslice           // Dst[0] = Args[0][Args[1]:Args[2]]
	Make              // Dst[0] = Args[0] zeroed elements, called Text in reports
	Load              // Dst[0] = Leaf of Args[0][Args[1]]; Text spells Args[0]
	Store             // Leaf of Args[0][Args[1]] = Args[2]; Text spells Args[0]
	Assert            // fault unless Args[0], with Text, or with the Message of the other Args
	Print             // write the Message of Args
	Tally             // record Args[0] under Text
	Call              // Dst = Callee(Args)
	If                // branch on Args[0] to Body or Else
	Loop              // repeat Body until it exits
	Block             // run Body; an Exit to Label goes on after it
	Exit              // leave the enclosing Block with this Label
	Bind              // run Body, a call of the helper Text, under Model too
	Pardo             // run Body in lock step for Dst[0] in [Args[0], Args[1])
	Fork              // run Body as tasks, likewise

	Add
	Sub
	Mul
	Div
	Rem
	And
	Or
	Xor
	AndNot
	Shl
	Shr
	Eq // also on booleans
	Ne // also on booleans
	Lt
	Le
	Min
	Max
	Abs
	ILog2
	ISqrt
	IPow
	MulDiv
	Random // a draw below Args[1] from the random state Args[0]
	Split  // the random state of processor Args[1] started from state Args[0]
	BothTrue
	ToFloat
	ToInt
	FAdd
	FSub
	FMul
	FDiv
	FNeg
	FEq
	FNe
	FLt
	FLe
	FMin
	FMax
	FAbs
	Log2
	Ln
	Exp
	Sqrt
	Pow
	Floor
	Ceil
	Sin
	Cos
	Atan2
)

// OpInfo describes an operation. Arithmetic is defined here once for both
// engines: as a function on words and as a Go expression.
type OpInfo struct {
	Costless bool
	Eval     func(a, b, c int) int // may panic with an arith.Fault
	Go       string                // a format with one %s per operand
}

// Info returns the operation's description.
func (op Op) Info() *OpInfo { return &opInfos[op] }

var opInfos = [...]OpInfo{
	Move: costless, Len: costless, Reslice: costless, Assert: costless, Print: costless, Tally: costless,
	Loop: costless, Block: costless, Exit: costless, Bind: costless,

	Add:    int2("%s + %s", func(a, b int) int { return a + b }),
	Sub:    int2("%s - %s", func(a, b int) int { return a - b }),
	Mul:    int2("%s * %s", func(a, b int) int { return a * b }),
	Div:    int2("%s / %s", func(a, b int) int { return a / divisor(b) }),
	Rem:    int2("%s %% %s", func(a, b int) int { return a % divisor(b) }),
	And:    int2("%s & %s", func(a, b int) int { return a & b }),
	Or:     int2("%s | %s", func(a, b int) int { return a | b }),
	Xor:    int2("%s ^ %s", func(a, b int) int { return a ^ b }),
	AndNot: int2("%s &^ %s", func(a, b int) int { return a &^ b }),
	Shl:    int2("%s << %s", func(a, b int) int { return a << shift(b) }),
	Shr:    int2("%s >> %s", func(a, b int) int { return a >> shift(b) }),
	Eq:     int2("%s == %s", func(a, b int) int { return arith.BoolWord(a == b) }),
	Ne:     int2("%s != %s", func(a, b int) int { return arith.BoolWord(a != b) }),
	Lt:     int2("%s < %s", func(a, b int) int { return arith.BoolWord(a < b) }),
	Le:     int2("%s <= %s", func(a, b int) int { return arith.BoolWord(a <= b) }),
	Min:    int2("min(%s, %s)", func(a, b int) int { return min(a, b) }),
	Max:    int2("max(%s, %s)", func(a, b int) int { return max(a, b) }),
	Abs:    int1("arith.Abs(%s)", arith.Abs),
	ILog2:  int1("arith.Log2(%s)", arith.Log2),
	ISqrt:  int1("arith.Sqrt(%s)", arith.Sqrt),
	IPow:   int2("arith.Pow(%s, %s)", arith.Pow),
	MulDiv: {Go: "arith.MulDiv(%s, %s, %s)", Eval: arith.MulDiv},
	Random: int2("arith.Random(%s, %s)", arith.Random),
	Split:  int2("arith.Split(%s, %s)", arith.Split),

	BothTrue: int2("%s && %s", func(a, b int) int { return a & b }),
	ToFloat:  int1("float64(%s)", func(a int) int { return arith.FloatWord(float64(a)) }),
	ToInt:    int1("arith.ToInt(%s)", func(a int) int { return arith.ToInt(arith.Float(a)) }),

	// The conversion keeps Go from fusing a product into a later sum, which
	// would round differently from the interpreter. Go makes x/2 a product too.
	FMul:  float2("float64(%s * %s)", func(a, b float64) float64 { return a * b }),
	FDiv:  float2("float64(%s / %s)", func(a, b float64) float64 { return a / b }),
	FAdd:  float2("%s + %s", func(a, b float64) float64 { return a + b }),
	FSub:  float2("%s - %s", func(a, b float64) float64 { return a - b }),
	FNeg:  float1("-%s", func(a float64) float64 { return -a }),
	FEq:   floatTest("%s == %s", func(a, b float64) bool { return a == b }),
	FNe:   floatTest("%s != %s", func(a, b float64) bool { return a != b }),
	FLt:   floatTest("%s < %s", func(a, b float64) bool { return a < b }),
	FLe:   floatTest("%s <= %s", func(a, b float64) bool { return a <= b }),
	FMin:  float2("min(%s, %s)", func(a, b float64) float64 { return min(a, b) }),
	FMax:  float2("max(%s, %s)", func(a, b float64) float64 { return max(a, b) }),
	FAbs:  float1("math.Abs(%s)", math.Abs),
	Log2:  float1("arith.FloatLog2(%s)", arith.FloatLog2),
	Ln:    float1("arith.Ln(%s)", arith.Ln),
	Exp:   float1("arith.Exp(%s)", arith.Exp),
	Sqrt:  float1("math.Sqrt(%s)", math.Sqrt),
	Pow:   float2("arith.FloatPow(%s, %s)", arith.FloatPow),
	Floor: float1("math.Floor(%s)", math.Floor),
	Ceil:  float1("math.Ceil(%s)", math.Ceil),
	Sin:   float1("arith.Sin(%s)", arith.Sin),
	Cos:   float1("arith.Cos(%s)", arith.Cos),
	Atan2: float2("arith.Atan2(%s, %s)", arith.Atan2),
}

var costless = OpInfo{Costless: true}

func int1(format string, f func(int) int) OpInfo {
	return OpInfo{Go: format, Eval: func(a, _, _ int) int { return f(a) }}
}

func int2(format string, f func(a, b int) int) OpInfo {
	return OpInfo{Go: format, Eval: func(a, b, _ int) int { return f(a, b) }}
}

func float1(format string, f func(float64) float64) OpInfo {
	return int1(format, func(a int) int { return arith.FloatWord(f(arith.Float(a))) })
}

func float2(format string, f func(a, b float64) float64) OpInfo {
	return int2(format, func(a, b int) int { return arith.FloatWord(f(arith.Float(a), arith.Float(b))) })
}

func floatTest(format string, f func(a, b float64) bool) OpInfo {
	return int2(format, func(a, b int) int { return arith.BoolWord(f(arith.Float(a), arith.Float(b))) })
}

func divisor(b int) int {
	if b == 0 {
		panic(arith.DivisionByZero)
	}
	return b
}

func shift(b int) uint {
	if b < 0 {
		panic(arith.NegativeShift)
	}
	return uint(b)
}
