package marking

// This file answers the page's requests, and nobody else's.

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"embed"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"net"
	"net/http"
	"net/url"
	"sync/atomic"
	"time"

	"krylov/internal/render/typeset"
)

//go:embed page.html page.css scripts
var assets embed.FS

// quiet is how long after the last entry the other results are written again.
const quiet = time.Second

// Server is the marking page of one folder of results.
type Server struct {
	desk
	listener net.Listener
	token    string
	sealed   []byte
	memory   memory
	watcher  *watcher
	page     *template.Template
	// renewal fires when marking pauses, and trouble is why it last failed.
	renewal *time.Timer
	trouble atomic.Pointer[error]
}

// Listen brings the folder's results up to date, and listens on a port of the
// loopback interface. Port 0 is the one that the folder had before, or else any that is free.
func Listen(folder Folder, port int) (s *Server, err error) {
	s = &Server{desk: newDesk(folder), token: rand.Text(), renewal: time.NewTimer(quiet)}
	s.renewal.Stop()
	if s.page, err = template.ParseFS(assets, "page.html"); err != nil {
		return nil, err
	}
	if _, err := s.refresh(); err != nil {
		return nil, err
	}
	s.watcher = newWatcher(folder.Dir, func(hidden bool) ([]*question, error) {
		if s.isBehind() {
			s.renewal.Reset(quiet)
		}
		return s.questions(hidden)
	})
	s.memory = recall(folder.Dir)
	if s.sealed, err = s.memory.seal(s.token); err != nil {
		return nil, err
	}
	if s.listener, err = s.memory.listen(port); err != nil {
		return nil, err
	}
	return s, nil
}

// URL returns the page's address, with the token.
func (s *Server) URL(hideNames bool) string {
	address := "http://" + s.listener.Addr().String() + "/?token=" + s.token
	if hideNames {
		address += "&hide=1"
	}
	return address
}

// Serve runs until ctx is done. It then writes the results, and returns what the
// instructor should look at.
func (s *Server) Serve(ctx context.Context) (remarks []string, err error) {
	server := &http.Server{Handler: s.guard(s.routes()), ReadHeaderTimeout: time.Minute}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(s.listener) }()
	for {
		select {
		case err := <-failed:
			return nil, err
		case <-s.renewal.C:
			_, err := s.refresh()
			s.trouble.Store(&err)
		case <-ctx.Done():
			err := server.Close()
			s.saving.Lock()
			remarks, errRefresh := s.refresh()
			return remarks, errors.Join(err, errRefresh)
		}
	}
}

// sealedToken is the one path that needs no token. What it answers is of use only with the folder's key.
const sealedToken = "/sealed-token"

func (s *Server) guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-store")
		w.Header().Set("Referrer-Policy", "no-referrer")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		host := (&url.URL{Host: r.Host}).Hostname() // A tunnel may have another port.
		local := host == "127.0.0.1" || host == "localhost"
		hasToken := subtle.ConstantTimeCompare([]byte(r.URL.Query().Get("token")), []byte(s.token)) == 1
		if !local || !hasToken && r.URL.Path != sealedToken {
			http.Error(w, "Open the whole address that krylov mark printed. It is new at each start.", http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}

func hidden(r *http.Request) bool { return r.URL.Query().Has("hide") }

func (s *Server) routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", s.servePage)
	mux.Handle("GET /", http.FileServerFS(assets))
	mux.Handle("GET /questions", s.api(func(r *http.Request) (any, error) { return s.questions(hidden(r)) }))
	mux.Handle("GET /answers/{key}", s.api(func(r *http.Request) (any, error) {
		script, err := s.find(r.PathValue("key"))
		if err != nil {
			return nil, err
		}
		return script.view(hidden(r)), nil
	}))
	mux.Handle("PUT /marks", s.api(func(r *http.Request) (any, error) {
		e, err := decode[entry](r)
		if err != nil {
			return nil, err
		}
		defer s.renewal.Reset(quiet)
		defer s.watcher.forget()
		return s.save(e)
	}))
	mux.Handle("POST /changes", s.api(func(r *http.Request) (any, error) {
		known, err := decode[map[string]string](r)
		if err != nil {
			return nil, err
		}
		return s.watcher.changes(known, hidden(r))
	}))
	mux.Handle("POST /preview", s.api(func(r *http.Request) (any, error) {
		comment, err := decode[string](r)
		return new(typeset.Page).Markdown(comment), err
	}))
	mux.HandleFunc("GET "+sealedToken, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/octet-stream")
		_, _ = w.Write(s.sealed) // it fails only if the browser has gone
	})
	return mux
}

func decode[T any](r *http.Request) (value T, err error) {
	if err := json.NewDecoder(http.MaxBytesReader(nil, r.Body, 1<<20)).Decode(&value); err != nil {
		return value, fmt.Errorf("cannot read the request: %w", err)
	}
	return value, nil
}

func (s *Server) servePage(w http.ResponseWriter, _ *http.Request) {
	nonce := rand.Text()
	w.Header().Set("Content-Security-Policy", "default-src 'none'; script-src 'nonce-"+nonce+"'; "+
		"style-src 'self' 'unsafe-inline'; img-src data:; connect-src 'self'; "+
		"base-uri 'none'; form-action 'none'; frame-ancestors 'none'")
	scripts, _ := fs.Glob(assets, "scripts/*.js") // the pattern is well formed
	_ = s.page.Execute(w, map[string]any{         // it fails only if the browser has gone
		"Token": s.token, "Nonce": nonce, "CSS": answerCSS, "Scripts": scripts,
		"Folder": s.memory.folderID(), "Key": base64.StdEncoding.EncodeToString(s.memory.key()),
	})
}

// reply is the answer to any of the page's requests. After a conflict, Value is the entry that stands.
type reply struct {
	Value any    `json:"value"`
	Error string `json:"error,omitempty"`
	// Stale is why the results other than marks.csv are out of date, if they are.
	Stale string `json:"stale,omitempty"`
}

func (s *Server) api(answer func(*http.Request) (any, error)) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		value, err := answer(r)
		body, status := reply{Value: value}, http.StatusOK
		if c, ok := errors.AsType[conflict](err); ok {
			body, status = reply{Value: c.entry, Error: err.Error()}, http.StatusConflict
		} else if err != nil {
			body, status = reply{Error: err.Error()}, http.StatusUnprocessableEntity
		}
		if trouble := s.trouble.Load(); trouble != nil && *trouble != nil {
			body.Stale = (*trouble).Error()
		}
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(status)
		_ = json.NewEncoder(w).Encode(body) // it fails only if the browser has gone
	})
}
