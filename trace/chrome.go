package trace

import (
	"encoding/json"
	"io"
	"slices"
	"strings"
)

// A chromeEvent is one of Chrome's trace events. A step lasts a microsecond.
type chromeEvent struct {
	Name     string     `json:"name"`
	Category string     `json:"cat,omitempty"`
	Phase    string     `json:"ph"`
	Time     int        `json:"ts"`
	Duration int        `json:"dur,omitempty"`
	Process  int        `json:"pid"`
	Thread   int        `json:"tid"`
	Scope    string     `json:"s,omitempty"`
	Args     chromeArgs `json:"args,omitzero"`
}

type chromeArgs struct {
	Name       string   `json:"name,omitempty"`
	SortIndex  int      `json:"sort_index,omitempty"`
	At         string   `json:"at,omitempty"`
	Value      string   `json:"value,omitempty"`
	Rule       string   `json:"rule,omitempty"`
	Processors *float64 `json:"processors,omitempty"`
}

// The processes, which Perfetto shows as groups of tracks.
const (
	tasksProcess = iota + 1
	accessesProcess
)

func (t *Trace) writeChromeEvents(w io.Writer) error {
	d := &t.doc
	events := []chromeEvent{
		{Name: "process_name", Phase: "M", Process: tasksProcess, Args: chromeArgs{Name: d.Program + ": tasks and calls"}},
		{Name: "process_name", Phase: "M", Process: accessesProcess, Args: chromeArgs{Name: "reads and writes"}},
	}
	threads := map[string]int{}
	thread := func(process int, name string, order int) int {
		if threads[name] == 0 {
			threads[name] = len(threads) + accessesProcess + 1 // one with a process's number is taken for its main thread
			events = append(events,
				chromeEvent{Name: "thread_name", Phase: "M", Process: process, Thread: threads[name], Args: chromeArgs{Name: name}},
				chromeEvent{Name: "thread_sort_index", Phase: "M", Process: process, Thread: threads[name], Args: chromeArgs{SortIndex: order + 1}})
		}
		return threads[name]
	}
	add := func(e chromeEvent) { events = append(events, e) }
	main := thread(tasksProcess, "main", 0)
	if d.To >= d.From {
		add(chromeEvent{Name: "Main", Category: "call", Phase: "X", Time: d.From, Duration: d.To + 1 - d.From, Process: tasksProcess, Thread: main})
	}
	// Outer scopes come first, which tells how those that start together nest.
	for _, s := range slices.SortedStableFunc(slices.Values(d.Scopes), func(a, b scope) int { return a.Start - b.Start }) {
		add(chromeEvent{
			Name: s.Name, Category: s.Kind, Phase: "X", Time: s.Start, Duration: s.End - s.Start,
			Process: tasksProcess, Thread: thread(tasksProcess, s.Track, len(threads)), Args: chromeArgs{At: d.position(s.Place)},
		})
	}
	for _, e := range d.Events {
		if e.Array != none {
			add(chromeEvent{
				Name: string(e.Op) + " " + d.cellName(e), Category: string(e.Op), Phase: "X", Time: e.Step, Duration: 1,
				Process: accessesProcess, Thread: thread(accessesProcess, "processor "+d.Processors[e.Processor], e.Processor),
				Args: chromeArgs{At: d.position(e.Place), Value: e.Value},
			})
		}
	}
	for i, mean := range append(slices.Clone(d.Activity.Mean), 0) {
		add(chromeEvent{Name: "active", Phase: "C", Time: min(i*d.Activity.Width, d.Span), Process: tasksProcess, Args: chromeArgs{Processors: &mean}})
	}
	for _, c := range d.Conflicts {
		first, second := c.Accesses[0], c.Accesses[1]
		add(chromeEvent{
			Name: c.Kind + " conflict on " + c.Cell, Category: "conflict", Phase: "i", Scope: "g", Time: max(first.Step, second.Step),
			Process: tasksProcess, Thread: main, Args: chromeArgs{Rule: c.Rule, At: d.position(first.Place) + " and " + d.position(second.Place)},
		})
	}
	type about struct {
		Format  int    `json:"format"`
		Clock   string `json:"clock"`
		LeftOut string `json:"left_out,omitempty"`
	}
	return json.NewEncoder(w).Encode(struct {
		Events []chromeEvent `json:"traceEvents"`
		About  about         `json:"otherData"`
	}{events, about{format, "a microsecond is one step", strings.Join(d.LeftOut, " ")}})
}
