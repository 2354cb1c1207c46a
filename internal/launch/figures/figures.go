// Package figures holds the page's side of live figures. Only plugins.js and
// remoteEntry.js know of Jupyter; any other page gives a Figure its own way to send.
package figures

import (
	"embed"
	"io/fs"
	"path"
)

//go:embed scripts
var scripts embed.FS

// Entry is the script by which JupyterLab loads an extension. It goes on to the plugins.js beside it.
const Entry = "remoteEntry.js"

// Files returns the scripts and their style sheet, by name.
func Files() map[string][]byte {
	files := map[string][]byte{}
	names, _ := fs.Glob(scripts, "scripts/*") // they are compiled in
	for _, name := range names {
		files[path.Base(name)], _ = scripts.ReadFile(name)
	}
	return files
}
