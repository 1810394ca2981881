package ir

// A Variable is one of the source's, at the head of a list of all that are in scope. Only
// a program that was compiled for tracing has any, and its registers then hold their
// values for as long as they are in scope.
type Variable struct {
	Name  string
	Type  *Type
	Homes []Home    // one for each leaf
	Outer *Variable // the one declared before it
}

// A Home is where a leaf of a variable lives.
type Home struct {
	Reg *Reg
	// Shared says that a parallel loop assigns the leaf, and Reg is the slice of its one cell.
	Shared bool
}
