package main

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"krylov/internal/classroom/grade"
	"krylov/internal/classroom/marking"
)

type markFlags struct {
	folder    grade.Folder
	port      int
	hideNames bool
}

func markCommand() *cobra.Command {
	var m markFlags
	cmd := &cobra.Command{
		Use:   "mark DIR",
		Short: "Mark the proofs in a browser, and override scores",
		Long: `DIR is what krylov grade wrote. The page shows one question at a time across the
class, beside the model answer. Each entry is saved in DIR's ledger and marks.csv,
and the grades, the roster and the feedback follow. Only this machine can reach the
page, and only by the address that is printed.`,
		Example: "  krylov mark results\n  krylov mark results --hide-names",
		Args:    takes(cobra.ExactArgs(1)),
		RunE:    func(cmd *cobra.Command, args []string) error { m.folder.Dir = args[0]; return m.run(cmd) },
	}
	f := cmd.Flags()
	f.BoolVar(&m.hideNames, "hide-names", false, "open the page with the students' names hidden")
	f.IntVar(&m.port, "port", 0, "listen on this `PORT` of 127.0.0.1 (default: the folder's last, or any that is free)")
	f.StringVar(&m.folder.Solutions, "solutions", "solutions", "read the masters from `DIR`, if the results are from the first release")
	return cmd
}

func (m markFlags) run(cmd *cobra.Command) error {
	if m.port < 0 || m.port > 65535 {
		return usageError(cmd, errors.New("--port must be from 0 to 65535"))
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	server, err := marking.Listen(m.folder, m.port)
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintf(cmd.OutOrStdout(), "Open this in a browser, and press Ctrl-C here when you have finished:\n\n    %s\n\n", server.URL(m.hideNames)); err != nil {
		return err
	}
	remarks, err := server.Serve(ctx)
	if err != nil {
		return fmt.Errorf("the marks are saved, but the other results are out of date: %w", err)
	}
	cmd.PrintErr(printable(remarks))
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "The results are up to date. See %s\n", filepath.Join(m.folder.Dir, "summary.html"))
	return err
}
