package archive

import (
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/internal/original"
	"battuta/planner/internal/board"
	"battuta/planner/internal/search"
)

// Imported is a search that came in an archive.
type Imported struct {
	search.Search
	Result string `json:"result" enum:"created,updated,unchanged" doc:"Updated: the archive continued the journal of a copy that was already here"`
	Seq    int64  `json:"journal_seq"`
	Hash   string `json:"journal_hash" doc:"To compare with the one on the sender's report"`
}

// importer loads an archive in one transaction. The search's own journal gets no entry, so that it stays the sender's.
type importer struct {
	contents
	db *database.DB
}

func importArchive(ctx context.Context, db *database.DB, c contents) (result Imported, err error) {
	err = db.Transact(ctx, func(ctx context.Context) error {
		in := importer{c, db}
		result = Imported{Seq: c.Seq, Hash: c.Hash}
		if result.Result, err = in.run(ctx); err != nil {
			return explain(err)
		}
		if result.Search, err = search.Get(ctx, db, c.Search); err != nil {
			return errDamaged("searches.tsv")
		}
		if _, err := board.Load(ctx, db, result.Search); err != nil {
			return errDamaged(dataFolder)
		}
		_, err := journal.Record(ctx, db, "archives", journal.Change{
			Action: "archive.imported", Subject: c.Search, Detail: map[string]any{"seq": c.Seq, "hash": c.Hash, "result": result.Result},
			Text: i18n.T("Archive imported, up to entry %d", "Archivio importato, fino alla voce %d", c.Seq),
		})
		return err
	})
	return result, err
}

// explain lays rows that the database refuses (classes 22 and 23), and a broken chain, at the archive's door.
func explain(err error) error {
	if broken, ok := errors.AsType[*journal.BrokenError](err); ok {
		return fault.Invalid("archive_altered", "The archive was altered: its journal does not verify at entry %d.",
			"L'archivio è stato alterato: il registro non supera la verifica alla voce %d.", broken.Seq)
	}
	if refused, ok := errors.AsType[*pgconn.PgError](err); ok && (strings.HasPrefix(refused.Code, "22") || strings.HasPrefix(refused.Code, "23") || refused.Code == "XX000") {
		return fault.Invalid("archive_altered", "The archive was altered: its data do not hold together (%s).",
			"L'archivio è stato alterato: i suoi dati non sono coerenti (%s).", refused.Message)
	}
	return err
}

func (in importer) run(ctx context.Context) (result string, err error) {
	known, err := schemaVersion(ctx, in.db)
	if err != nil {
		return "", err
	}
	if in.Format > format || in.Schema > known {
		return "", fault.Invalid("archive_too_new", "The archive is from a newer Battuta. Update this one first.", "L'archivio viene da un Battuta più recente. Prima aggiorna questo.")
	}
	here, err := journal.Lock(ctx, in.db, search.Stream(in.Search))
	if err != nil {
		return "", err
	}
	switch {
	case here.Seq == in.Seq && here.Seq > 0 && hex.EncodeToString(here.Hash) == in.Hash:
		return "unchanged", nil
	case here.Seq >= in.Seq:
		return "", errDiverged()
	}
	if err := in.loadJournal(ctx, here); err != nil {
		return "", err
	}
	if here.Seq > 0 {
		return "updated", in.keepingTrackers(ctx, in.loadSearch)
	}
	return "created", in.loadSearch(ctx)
}

func errDiverged() error {
	return fault.Conflict("search_diverged", "This search is already here, with changes that the archive lacks. Nothing was imported.",
		"Questa ricerca è già presente, con modifiche che l'archivio non ha. Non è stato importato nulla.")
}

func (in importer) loadTable(ctx context.Context, t table, filter string) error {
	return in.read(t.path(), func(dump io.Reader) error { return t.load(ctx, dump, in.Search, filter) })
}

// loadJournal appends the entries that are not here yet. They chain on to those that are only if the two copies agree.
func (in importer) loadJournal(ctx context.Context, here journal.Head) error {
	tables, err := journalTables(ctx, in.db)
	if err != nil {
		return err
	}
	stream := search.Stream(in.Search)
	if err := journal.ErasePrivate(ctx, in.db, stream); err != nil {
		return err
	}
	if err := in.loadTable(ctx, tables[1], fmt.Sprintf("seq > %d", here.Seq)); err != nil {
		return err
	}
	if err := in.loadTable(ctx, tables[2], "true"); err != nil {
		return err
	}
	if err := journal.Adopt(ctx, in.db, stream, in.Seq, in.Hash); err != nil {
		if broken, ok := errors.AsType[*journal.BrokenError](err); ok && here.Seq > 0 && broken.Seq == here.Seq+1 {
			return errDiverged()
		}
		return err
	}
	return nil
}

func (in importer) loadSearch(ctx context.Context) error {
	tables, err := plannerTables(ctx, in.db)
	if err != nil {
		return err
	}
	former, err := originals(ctx, in.db, tables, in.Search)
	if err != nil {
		return err
	}
	for _, t := range slices.Backward(tables) {
		if _, err := in.db.Exec(ctx, `DELETE FROM `+t.sql()+` WHERE `+t.belongs(in.Search)); err != nil {
			return err
		}
	}
	for sum, name := range in.Originals {
		if err := in.read(name, func(content io.Reader) error { return in.keep(ctx, content, sum, name) }); err != nil {
			return err
		}
	}
	for _, t := range tables {
		if !t.Local && slices.Contains(in.Tables, t.Name) {
			if err := in.loadTable(ctx, t, "true"); err != nil {
				return err
			}
		}
	}
	// What the sender has erased since the last copy goes here too.
	if err := original.Release(ctx, in.db, former...); err != nil {
		return err
	}
	return in.checkVerdicts(ctx)
}

// keep stores an original through a temporary file, since it is read twice.
func (in importer) keep(ctx context.Context, content io.Reader, sum, name string) (err error) {
	spool, err := os.CreateTemp("", "battuta-original-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, spool.Close(), os.Remove(spool.Name())) }()
	size, err := io.Copy(spool, content)
	if err != nil {
		return err
	}
	stored, err := original.Put(ctx, in.db, spool, size)
	if err == nil && stored != sum {
		return errDamaged(name)
	}
	return err
}

// checkVerdicts holds the rows to the chain where it matters most: whoever rewrote the checksums too
// still cannot show as BATTUTA a mission that the journal does not, nor swap a file that it received.
func (in importer) checkVerdicts(ctx context.Context) error {
	unfounded, err := database.Column[string](ctx, in.db, `
		SELECT code FROM (
			SELECT code FROM planner.missions WHERE search_id = $1 AND state = 'BATTUTA'
			UNION SELECT properties->>'NOME' FROM planner.features WHERE search_id = $1 AND to_seq IS NULL AND properties->>'STATO' = 'BATTUTA') shown
		WHERE 'mission.searched' IS DISTINCT FROM (SELECT action FROM journal WHERE stream = $2 AND subject = code
			AND action IN ('mission.searched', 'mission.reopened', 'mission.merged') ORDER BY seq DESC LIMIT 1)
		UNION ALL SELECT filename FROM planner.uploads WHERE search_id = $1 AND sha256 NOT IN (
			SELECT detail::jsonb->>'sha256' FROM journal WHERE stream = $2 AND action = 'file.received')`, in.Search, search.Stream(in.Search))
	if len(unfounded) > 0 {
		return fault.Invalid("archive_altered", "The archive was altered: its journal does not bear out %.100s.",
			"L'archivio è stato alterato: il registro non conferma %.100s.", unfounded[0])
	}
	return err
}
