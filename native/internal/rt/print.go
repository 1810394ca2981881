package rt

import "os"

// Printing reports whether the parent wants another line. The first past its cap tells
// it that there were more.
func (t *Task) Printing() bool { return t.printed <= t.pool.settings.MaxPrint }

// Print sends a line at once, so that no fault or kill loses it. Only the first worker
// prints, as loops that may print are not shared.
func (t *Task) Print(message int, values ...any) {
	t.printed++
	line := t.pool.settings.Messages[message].Line(reflected(values), t.pool.settings.MaxPrint)
	replying.Lock()
	defer replying.Unlock()
	parent.Int(int(Printed))
	if parent.Text(line); parent.Flush() != nil {
		os.Exit(1)
	}
}
