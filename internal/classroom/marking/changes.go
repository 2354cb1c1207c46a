package marking

// This file tells a page which questions have changed, cheaply enough to be asked every second.

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"sync"
	"time"
)

// update is a question's digest, and the question itself for a page that has another.
type update struct {
	ID       string          `json:"id"`
	Digest   string          `json:"digest"`
	Question json.RawMessage `json:"question,omitempty"`
}

// snapshot is the questions as they were read at a time when the folder had this stamp.
type snapshot struct {
	stamp   string
	time    time.Time
	updates []update
}

// snapshotLife bounds how long a change can hide behind a file system's coarse times.
const snapshotLife = 30 * time.Second

// watcher reads a folder's questions again only when its files have changed.
type watcher struct {
	dir       string
	questions func(hidden bool) ([]*question, error)

	mu sync.Mutex
	// snapshots is by whether the names are hidden.
	snapshots map[bool]snapshot
}

func newWatcher(dir string, questions func(hidden bool) ([]*question, error)) *watcher {
	return &watcher{dir: dir, questions: questions, snapshots: map[bool]snapshot{}}
}

// changes lists all questions in their order. The digests that the page knows are by ID.
func (w *watcher) changes(known map[string]string, hidden bool) ([]update, error) {
	now, err := w.current(hidden)
	if err != nil {
		return nil, err
	}
	updates := make([]update, len(now.updates))
	for i, u := range now.updates {
		if known[u.ID] == u.Digest {
			u.Question = nil
		}
		updates[i] = u
	}
	return updates, nil
}

func (w *watcher) current(hidden bool) (snapshot, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	stamp := stampOf(os.DirFS(w.dir))
	if last := w.snapshots[hidden]; last.stamp == stamp && time.Since(last.time) < snapshotLife {
		return last, nil
	}
	questions, err := w.questions(hidden)
	if err != nil {
		return snapshot{}, err
	}
	now := snapshot{stamp: stamp, time: time.Now()}
	for _, q := range questions {
		data, err := json.Marshal(q)
		if err != nil {
			return snapshot{}, err
		}
		now.updates = append(now.updates, update{q.ID, fmt.Sprintf("%.8x", sha256.Sum256(data)), data})
	}
	w.snapshots[hidden] = now
	return now, nil
}

// forget follows a save, so that no page is told of an older entry than it has just made.
func (w *watcher) forget() {
	w.mu.Lock()
	defer w.mu.Unlock()
	clear(w.snapshots)
}

// stampOf changes when a file in the folder, or one level below it, is written, added or removed.
func stampOf(dir fs.FS) string {
	var stamp []byte
	for _, pattern := range []string{"*", "*/*"} {
		names, _ := fs.Glob(dir, pattern) // the patterns are well formed
		for _, name := range names {
			if info, err := fs.Stat(dir, name); err == nil { // or it has just been removed
				stamp = fmt.Appendln(stamp, name, info.Size(), info.ModTime().UnixNano())
			}
		}
	}
	return string(stamp)
}
