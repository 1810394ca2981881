// Package alias divides a program's arrays into classes, so that slices of
// different classes never share memory. It is the analysis of Steensgaard 1996:
// whatever may flow into one register or one kind of cell is one class.
package alias

import "github.com/pramlab/pramlab/internal/compiler/ir"

// A Class is a set of arrays with one type of element.
type Class struct {
	Elem   *ir.Type
	merged *Class   // the class that has taken this one in
	inner  []*Class // by leaf, for the stored headers that the program touches
}

// Classes is the division of one program.
type Classes struct {
	of map[*ir.Reg]*Class
	// idle has a class for each type, for stored headers that no instruction touches.
	idle map[*ir.Type]*Class
}

// Divide finds the classes of a program. They may then be read from several goroutines.
func Divide(p *ir.Program) *Classes {
	c := &Classes{of: map[*ir.Reg]*Class{}, idle: map[*ir.Type]*Class{}}
	for _, f := range p.Funcs {
		c.note(f.Params)
		c.note(f.Results)
		ir.Walk(f.Body, c.follow)
	}
	for r, class := range c.of {
		c.of[r] = class.find()
	}
	settled := map[*Class]bool{}
	for _, class := range c.of {
		c.settle(class, settled)
	}
	return c
}

// Of returns the class of a slice register, or nil for any other.
func (c *Classes) Of(r *ir.Reg) *Class { return c.of[r] }

// Inner returns the class of the slices in a leaf of the elements, or nil if that is a scalar.
func (c *Class) Inner(leaf int) *Class { return c.inner[leaf] }

// A Column is one leaf of every element of a class: the cells that an access may touch.
type Column struct {
	Class *Class
	Leaf  int
}

// Touched returns the column of a Load or Store.
func (c *Classes) Touched(in *ir.Instr) Column { return Column{c.Of(in.Args[0]), in.Leaf} }

func newClass(elem *ir.Type) *Class {
	return &Class{Elem: elem, inner: make([]*Class, len(elem.Leaves))}
}

func (c *Class) find() *Class {
	for c.merged != nil {
		if c.merged.merged != nil {
			c.merged = c.merged.merged
		}
		c = c.merged
	}
	return c
}

func (c *Classes) note(regs []*ir.Reg) {
	for _, r := range regs {
		if r.Type.Kind == ir.Slice && c.of[r] == nil {
			c.of[r] = newClass(r.Type.Elem)
		}
	}
}

func (c *Classes) follow(in *ir.Instr) {
	c.note(in.Args)
	c.note(in.Dst)
	switch in.Op {
	case ir.Move, ir.Reslice:
		unite(c.of[in.Dst[0]], c.of[in.Args[0]])
	case ir.Load:
		c.store(in, in.Dst[0])
	case ir.Store:
		c.store(in, in.Args[2])
	case ir.Call:
		c.note(in.Callee.Params)
		c.note(in.Callee.Results)
		for i, r := range in.Args {
			unite(c.of[r], c.of[in.Callee.Params[i]])
		}
		for i, r := range in.Dst {
			unite(c.of[r], c.of[in.Callee.Results[i]])
		}
	}
}

// store notes that r goes into or comes from the cell of an access.
func (c *Classes) store(in *ir.Instr, r *ir.Reg) {
	if inner := &c.of[in.Args[0]].find().inner[in.Leaf]; *inner == nil {
		*inner = c.of[r]
	} else {
		unite(*inner, c.of[r])
	}
}

func unite(a, b *Class) {
	if a == nil || b == nil {
		return
	}
	if a, b = a.find(), b.find(); a == b {
		return
	}
	b.merged = a
	for leaf, inner := range b.inner {
		if held := &a.find().inner[leaf]; *held == nil {
			*held = inner
		} else {
			unite(*held, inner)
		}
	}
}

// settle points each leaf that is a slice at its final class.
func (c *Classes) settle(class *Class, settled map[*Class]bool) {
	if settled[class] {
		return
	}
	settled[class] = true
	for i, leaf := range class.Elem.Leaves {
		if leaf.Type.Kind != ir.Slice {
			continue
		}
		if elem := leaf.Type.Elem; class.inner[i] == nil {
			if c.idle[elem] == nil {
				c.idle[elem] = newClass(elem)
			}
			class.inner[i] = c.idle[elem]
		}
		class.inner[i] = class.inner[i].find()
		c.settle(class.inner[i], settled)
	}
}
