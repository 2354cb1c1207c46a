package lab

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Open runs JupyterLab on the course in dir, with extra arguments for Jupyter.
// On Unix, JupyterLab takes over this process and Open returns only on failure.
func Open(ctx context.Context, dir string, extra []string, report io.Writer) error {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return err
	}
	jupyter, err := findJupyter(ctx, report)
	if err != nil {
		return err
	}
	kernel, err := InstallKernel("")
	if err != nil {
		return err
	}
	if err := configure(kernel); err != nil {
		return err
	}
	if err := trustLessons(ctx, jupyter, dir, shipped); ctx.Err() != nil {
		return ctx.Err()
	} else if err != nil {
		say(report, "Jupyter could not mark the lessons as trusted (%v), so a player is a still picture until you run its cell.", err)
	}
	say(report, "Starting JupyterLab in %s. Press Ctrl-C twice to stop it.", dir)
	return become(append(jupyter.lab, arguments(dir, extra)...))
}

// arguments returns the user's arguments after those defaults that they do not
// replace, because Jupyter refuses an option that is given twice.
func arguments(dir string, extra []string) []string {
	var args []string
	unless := func(arg string, spellings ...string) {
		if !slices.ContainsFunc(extra, func(given string) bool {
			option, _, _ := strings.Cut(given, "=")
			return strings.HasPrefix(option, "-") && slices.Contains(spellings, option[strings.LastIndexAny(option, ".")+1:])
		}) {
			args = append(args, arg)
		}
	}
	unless("--ServerApp.ip=127.0.0.1", "--ip", "ip")
	unless("--ServerApp.root_dir="+dir, "--notebook-dir", "root_dir")
	unless("--LabApp.default_url=/lab/tree/"+firstLesson(dir), "default_url")
	unless("--MappingKernelManager.default_kernel_name="+KernelName, "default_kernel_name")
	if os.Geteuid() == 0 {
		unless("--allow-root", "--allow-root", "allow_root")
	}
	return append(args, extra...)
}
