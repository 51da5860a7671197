package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/ground"
	"battuta/internal/i18n"
	"battuta/tiles"
)

type basemapCmd struct {
	Import basemapImportCmd `cmd:"" help:"Add OpenStreetMap extracts, elevation models, rasters and vector overlays."`
	List   basemapListCmd   `cmd:"" help:"List the datasets."`
	Remove basemapRemoveCmd `cmd:"" help:"Remove a dataset."`
}

func (s storage) withBasemap(ctx context.Context, use func(*tiles.Module) error) error {
	return s.withDatabase(ctx, func(db *database.DB) error { return use(tiles.New(db, nil)) })
}

type basemapImportCmd struct {
	storage
	As     string   `placeholder:"KIND" help:"What a GeoTIFF holds, where that cannot be told: elevation or raster."`
	SRS    string   `name:"srs" placeholder:"EPSG:N" help:"The projection of files that name none."`
	Credit string   `help:"Whom the map credits for these files."`
	Files  []string `arg:"" name:"file" help:"PBF, HGT, GeoTIFF, ASC, MBTiles, PMTiles, shapefile, GeoPackage or GeoJSON, zipped or not."`
}

func (c basemapImportCmd) Run(ctx context.Context, stdout io.Writer) error {
	return c.withBasemap(ctx, func(maps *tiles.Module) error {
		datasets, err := maps.Import(ctx, tiles.ImportOptions{As: c.As, SRS: c.SRS, Credit: c.Credit, Progress: printProgress(stdout)}, c.Files...)
		switch fault.CodeOf(err) {
		case "projection_required":
			err = fmt.Errorf("%w Use --srs.", err)
		case "kind_required":
			err = fmt.Errorf("%w Use --as.", err)
		}
		if len(datasets) == 0 {
			return err
		}
		return errors.Join(err, printDatasets(stdout, datasets))
	})
}

// printProgress prints a line for each step, and for each tenth of the way.
func printProgress(stdout io.Writer) func(string, float64, i18n.Text) {
	var last string
	return func(name string, share float64, step i18n.Text) {
		if line := fmt.Sprintf("%s: %3d%% %s\n", name, int(share*10)*10, step.En); line != last {
			last = line
			fmt.Fprint(stdout, line)
		}
	}
}

func printDatasets(stdout io.Writer, datasets []ground.Dataset) error {
	rows := "ID\tKIND\tNAME\tWEST, SOUTH, EAST, NORTH\tCELL\tCREDIT\n"
	for _, d := range datasets {
		cell := "-"
		if d.CellM > 0 {
			cell = fmt.Sprintf("%.1f m", d.CellM)
		}
		rows += fmt.Sprintf("%d\t%s\t%s\t%.4f, %.4f, %.4f, %.4f\t%s\t%s\n",
			d.ID, d.Kind, d.Name, d.Bound.Left(), d.Bound.Bottom(), d.Bound.Right(), d.Bound.Top(), cell, d.Credit)
	}
	return printColumns(stdout, rows)
}

type basemapListCmd struct{ storage }

func (c basemapListCmd) Run(ctx context.Context, stdout io.Writer) error {
	return c.withBasemap(ctx, func(maps *tiles.Module) error {
		catalogue, err := maps.Ground().Catalogue(ctx)
		if err != nil {
			return err
		}
		return printDatasets(stdout, catalogue.Datasets)
	})
}

type basemapRemoveCmd struct {
	storage
	ID int64 `arg:"" help:"The dataset's number in the list."`
}

func (c basemapRemoveCmd) Run(ctx context.Context, stdout io.Writer) error {
	return c.withBasemap(ctx, func(maps *tiles.Module) error {
		if err := maps.RemoveDataset(ctx, c.ID); err != nil {
			return err
		}
		_, err := fmt.Fprintf(stdout, "Dataset %d is removed.\n", c.ID)
		return err
	})
}
