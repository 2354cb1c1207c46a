// Command krylov opens, runs and serves the notebooks of the course.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"krylov/internal/base/memory"
	"krylov/internal/classroom/sandbox"
)

// release is set by the linker in a release archive.
var release string

func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "development build"
}

// failure is work that was tried and did not succeed, as against bad input.
type failure struct{ error }

func main() {
	sandbox.ServeIfWorker()
	memory.Economize()
	os.Exit(run(root(), os.Args[1:]))
}

// run returns the exit status: 0 for done, 1 for a failure, 2 for bad input or usage.
func run(cmd *cobra.Command, args []string) int {
	cmd.SetArgs(args)
	err := func() (err error) {
		defer memory.Recover(&err)
		return cmd.Execute()
	}()
	if err == nil {
		return 0
	}
	cmd.PrintErrln("krylov:", err)
	if errors.As(err, &failure{}) {
		return 1
	}
	return 2
}

func root() *cobra.Command {
	cobra.EnableCommandSorting = false
	cmd := &cobra.Command{
		Use:   "krylov",
		Short: "A Jupyter course in Go on Krylov subspace methods for eigenvalue problems",
		Long: `A Jupyter course in Go on Krylov subspace methods for eigenvalue problems.
Begin with: krylov lab

Exit status: 0 done, 1 a failed cell or check or no convergence, 2 bad input or usage.`,
		Version:           fmt.Sprintf("%s (%s, %s/%s)", version(), runtime.Version(), runtime.GOOS, runtime.GOARCH),
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	cmd.SetVersionTemplate("krylov {{.Version}}\n")
	cmd.SetFlagErrorFunc(usageError)
	cmd.AddCommand(labCommand(), initCommand(), runCommand(), checkCommand(), updateCommand(), eigsCommand(), assignCommand(), gradeCommand(), markCommand(), siteCommand(), kernelCommand())
	return cmd
}

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nusage: %s\nFor more, run: %s --help", err, cmd.UseLine(), cmd.CommandPath())
}

// takes adds the usage line to a complaint about a command's arguments.
func takes(check cobra.PositionalArgs) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if err := check(cmd, args); err != nil {
			return usageError(cmd, err)
		}
		return nil
	}
}

// interruptible returns a context that Ctrl-C cancels.
func interruptible(cmd *cobra.Command) (context.Context, context.CancelFunc) {
	return signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
}
