package ir

// A Life says where a register is assigned and how long its value is needed.
// Instructions are numbered from 1 in the order of [Walk]; what comes from
// outside is assigned at 0.
type Life struct {
	Assigned []int // ascending
	Uses     int
	// Last is its last appearance, or the end of a loop that needs it again.
	Last int
}

// Lives numbers the instructions of body and finds each register's life. The
// registers in entering are assigned before it; those in leaving are used after.
func Lives(body []*Instr, entering, leaving []*Reg) (map[*Reg]*Life, map[*Instr]int) {
	s := lifeScan{lives: map[*Reg]*Life{}, numbers: map[*Instr]int{}}
	for _, r := range entering {
		s.assign(r)
	}
	s.list(body)
	s.now++
	for _, r := range leaving {
		s.use(r)
	}
	return s.lives, s.numbers
}

type lifeScan struct {
	lives   map[*Reg]*Life
	numbers map[*Instr]int
	now     int
	loops   []*openLoop
}

type openLoop struct {
	start   int
	carried []*Life
}

func (s *lifeScan) list(body []*Instr) {
	for _, in := range body {
		s.now++
		s.numbers[in] = s.now
		for _, r := range in.Args {
			s.use(r)
		}
		for _, r := range in.Dst {
			s.assign(r)
		}
		if in.Op != Loop && !in.Parallel() {
			s.list(in.Body)
			s.list(in.Else)
			continue
		}
		loop := &openLoop{start: s.now}
		s.loops = append(s.loops, loop)
		s.list(in.Body)
		s.loops = s.loops[:len(s.loops)-1]
		s.now++ // the jump back has a number of its own
		for _, life := range loop.carried {
			life.Last = s.now
		}
	}
}

func (s *lifeScan) assign(r *Reg) {
	if s.lives[r] == nil {
		s.lives[r] = &Life{}
	}
	s.lives[r].Assigned = append(s.lives[r].Assigned, s.now)
	s.touch(s.lives[r])
}

func (s *lifeScan) use(r *Reg) {
	if !r.Const {
		s.lives[r].Uses++
		s.touch(s.lives[r])
	}
}

func (s *lifeScan) touch(life *Life) {
	life.Last = s.now
	for _, loop := range s.loops {
		if loop.start > life.Assigned[0] {
			loop.carried = append(loop.carried, life)
			return
		}
	}
}
