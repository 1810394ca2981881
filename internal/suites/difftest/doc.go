// Package difftest checks the engines on random programs. It holds only tests.
//
// A seeded generator builds a syntax tree of its own and prints it as .pram
// source. A naive reference, which follows docs/reference/language.md and shares no code
// with the front end or the engines, interprets the tree, keeps every access
// and compares all pairs. The interpreter must agree with the reference, and
// the native engine with the interpreter, and the native audit with the reference.
// The prover must prove no program in which the reference finds a conflict.
//
// A random program is nearly always full of conflicts, so most are pruned:
// statements that the reference finds in conflict are dropped until one
// conflict or none is left.
//
// To try other seeds than the usual ones:
//
//	go test ./internal/suites/difftest -run Sim -first 10000 -seeds 100000
//	go test ./internal/suites/difftest -run Native -first 10000 -packs 10 -shrink
//	go test ./internal/suites/difftest -run NativeAudit -first 10000 -packs 5 -audit-pack 30
//	go test ./internal/suites/difftest -run Proved -first 100000 -proofs 100000 -clean-every 61 -timeout 2h
package difftest
