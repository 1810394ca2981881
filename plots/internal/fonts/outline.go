package fonts

import (
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/vg"
)

// Outline returns the shape of a character, as moves, lines and cubic curves.
func (t *Typeface) Outline(r rune, size vg.Length, origin vg.Point) (path vg.Path) {
	em := fixed.Int26_6(t.parsed().UnitsPerEm())
	segments, _ := t.parsed().LoadGlyph(nil, t.glyph(r), em, nil) // fails only for coloured glyphs
	point := func(p fixed.Point26_6) vg.Point {
		return origin.Add(vg.Point{X: vg.Length(p.X), Y: vg.Length(-p.Y)}.Scale(size / vg.Length(em)))
	}
	for _, s := range segments {
		a, b := point(s.Args[0]), point(s.Args[1])
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(a)
		case sfnt.SegmentOpLineTo:
			path.Line(a)
		case sfnt.SegmentOpQuadTo:
			towards := func(from vg.Point) vg.Point { return from.Add(a.Sub(from).Scale(2.0 / 3)) }
			path.CubeTo(towards(path[len(path)-1].Pos), towards(b), b)
		case sfnt.SegmentOpCubeTo:
			path.CubeTo(a, b, point(s.Args[2]))
		}
	}
	return path
}
