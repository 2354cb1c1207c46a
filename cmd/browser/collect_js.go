package main

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"krylov/internal/base/memory"
)

// paceCollector sets how much garbage may gather, anew after each collection: much while
// the heap is small, since the collector has no core of its own, and never enough to
// crowd it. Go's memory limit cannot serve: near it, a single thread does little but collect.
func paceCollector(struct{}) {
	const least = 96 << 20
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := max(float64(sample[0].Value.Uint64()), 4<<20)
	garbage := max(least, min(3*live, memory.Limit()/2-live))
	debug.SetGCPercent(int(100 * garbage / live))
	runtime.AddCleanup(new(*byte), paceCollector, struct{}{})
}
