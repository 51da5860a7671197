package doctor

import (
	"context"
	"fmt"
	"os/exec"
	"strings"

	"battuta/internal/postgres"
)

func checkBackupPrograms(ctx context.Context, serverMajor int) Finding {
	const c check = "backup-programs"
	install := fmt.Sprintf("install the client programs of PostgreSQL %[1]d (Debian, Ubuntu: apt install postgresql-client-%[1]d)", serverMajor)
	finding := c.found(OK, "pg_dump, pg_restore and psql are of version %d", serverMajor)
	for _, name := range []string{"pg_dump", "pg_restore", "psql"} {
		program, err := postgres.ClientProgram(ctx, name, serverMajor)
		if err != nil {
			return c.found(Fail, "%s is missing, so backups do not work", name).remedy("%s", install)
		}
		var major int
		output, err := exec.CommandContext(ctx, program, "--version").Output()
		if err == nil {
			_, err = fmt.Sscanf(string(output), "%s (PostgreSQL) %d", new(string), &major)
		}
		switch {
		case err != nil:
			return c.found(Fail, "%s does not run: %v", program, err).remedy("%s", install)
		case major < serverMajor:
			return c.found(Fail, "%s is of version %d, too old for the database", program, major).remedy("%s", install)
		case major > serverMajor:
			finding = c.found(Warn, "%s is of version %d, whose backups this database may not load", program, major).remedy("%s", install)
		}
	}
	return finding
}

func checkGDAL(ctx context.Context) Finding {
	const c check = "gdal"
	const install = "install GDAL (Debian, Ubuntu: apt install gdal-bin)"
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for _, program := range []string{"gdalinfo", "gdalwarp", "gdal_translate", "gdalsrsinfo", "ogrinfo", "ogr2ogr"} {
		if _, err := exec.LookPath(program); err != nil {
			return c.found(Fail, "%s is not on PATH, so base maps cannot be imported", program).remedy(install)
		}
	}
	output, err := exec.CommandContext(ctx, "gdalinfo", "--version").CombinedOutput()
	if err != nil {
		return c.found(Fail, "gdalinfo does not run: %.200s (%v)", output, err).remedy(install)
	}
	if output, err := exec.CommandContext(ctx, "gdalsrsinfo", "-o", "proj4", "EPSG:32632").CombinedOutput(); err != nil {
		return c.found(Fail, "it does not know UTM: %.200s (%v)", output, err).remedy("install PROJ's data (Debian, Ubuntu: proj-data), or mend PROJ_DATA")
	}
	version, _, _ := strings.Cut(string(output), ",")
	return c.found(OK, "%s", version)
}
