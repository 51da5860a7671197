package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"

	"battuta/internal/doctor"
)

type doctorCmd struct {
	storage
	JSON bool `name:"json" help:"Print JSON."`
}

func (c doctorCmd) Run(ctx context.Context, stdout io.Writer) error {
	data, err := c.dir()
	if err != nil {
		return err
	}
	backups, err := c.backupDir()
	if err != nil {
		return err
	}
	findings := doctor.Examine(ctx, doctor.Setup{
		Data: data, Backups: backups, DatabaseURL: c.DatabaseURL, Migrations: migrations(), Built: sourceTime(),
	})
	if _, err := os.Stat(serviceSettingsFile); err == nil && os.Geteuid() != 0 && c.Data == "" && c.DatabaseURL == "" {
		findings = append(findings, doctor.Finding{
			Check: "service", Status: doctor.Warn, Detail: "these are your own folders, not the service's", Remedy: "sudo battuta doctor",
		})
	}
	var failed []string
	for _, finding := range findings {
		if finding.Status == doctor.Fail {
			failed = append(failed, finding.Check)
		}
	}
	if c.JSON {
		err = json.NewEncoder(stdout).Encode(map[string]any{"ok": len(failed) == 0, "checks": findings})
	} else {
		err = printFindings(stdout, findings)
	}
	if err == nil && len(failed) > 0 {
		return fmt.Errorf("failed: %s", strings.Join(failed, ", "))
	}
	return err
}

func printFindings(stdout io.Writer, findings []doctor.Finding) error {
	var rows strings.Builder
	for _, finding := range findings {
		status, remedy := string(finding.Status), ""
		if finding.Status == doctor.Fail {
			status = strings.ToUpper(status)
		}
		if finding.Remedy != "" {
			remedy = ". Remedy: " + finding.Remedy
		}
		fmt.Fprintf(&rows, "%s\t%s\t%s%s\n", status, finding.Check, finding.Detail, remedy)
	}
	return printColumns(stdout, rows.String())
}
