//go:build js && wasm

// Command engine is package service in a browser's worker. It gives the worker a
// function pramlab(request), and calls its pramlabReady, pramlabProgress and pramlabAnswer.
package main

import (
	"context"
	"encoding/json"
	"runtime/debug"
	"syscall/js"
	"time"

	"github.com/pramlab/pramlab/playground/internal/service"
)

func main() {
	debug.SetGCPercent(300) // collecting is slow on one thread, and the heap starts small
	debug.SetMemoryLimit(3 << 29)
	requests := make(chan string, 1)
	// A call from JavaScript must not block, so the work is done here.
	js.Global().Set("pramlab", js.FuncOf(func(_ js.Value, args []js.Value) any {
		requests <- args[0].String()
		return nil
	}))
	js.Global().Call("pramlabReady")
	for request := range requests {
		js.Global().Call("pramlabAnswer", answer(request))
	}
}

func answer(text string) string {
	var request service.Request
	var response service.Response
	var told time.Time
	if err := json.Unmarshal([]byte(text), &request); err != nil {
		response.Error = err.Error()
	} else {
		response = service.Serve(context.Background(), request, func(doing string) {
			if time.Since(told) > 100*time.Millisecond {
				told = time.Now()
				js.Global().Call("pramlabProgress", doing)
			}
		})
	}
	encoded, _ := json.Marshal(response) // strings and integers cannot fail
	return string(encoded)
}
