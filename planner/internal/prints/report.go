package prints

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"battuta/geo/sweep"
	"battuta/internal/database"
	"battuta/internal/i18n"
	"battuta/internal/pdf"
	"battuta/internal/picture"
	"battuta/internal/plain"
	"battuta/planner/internal/board"
	"battuta/planner/internal/coverage"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/paper"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
	"battuta/planner/internal/sortie"
	"battuta/planner/internal/team"
)

const reportAction = "print.report"

type report struct {
	moment
	board  board.Board
	totals coverage.Overview
	ground shape.Shape
	// covered is the share of its mission that each sortie swept alone, by the sortie's number.
	covered map[int]float64
}

// searchReport prepares the periodic report, which on a closed search is the final one.
func searchReport(ctx context.Context, db *database.DB, at moment) (j job, err error) {
	r := report{moment: at, covered: map[int]float64{}}
	if r.board, err = board.Load(ctx, db, at.search); err != nil {
		return j, err
	}
	if r.totals, err = coverage.Survey(ctx, db, at.search.ID); err != nil {
		return j, err
	}
	if r.ground, err = wholeGround(ctx, db, at.search.ID); err != nil {
		return j, err
	}
	for _, m := range r.board.Missions {
		if err := r.measureSorties(ctx, db, m); err != nil {
			return j, err
		}
	}
	j = job{action: reportAction, name: "_RAPPORTO_PERIODICO", title: i18n.T("Periodic report", "Rapporto periodico"), draw: r.draw}
	if at.search.Status == search.Closed {
		j.name, j.title = "_RAPPORTO_FINALE", i18n.T("Final report", "Rapporto finale")
	}
	j.name, j.entry = paper.Stem(at.search, at.now)+j.name, i18n.T("%s printed", "%s stampato", j.title)
	return j, nil
}

func (r report) sortiesOf(m mission.Mission) []sortie.Sortie {
	return slices.DeleteFunc(slices.Clone(r.board.Sorties), func(s sortie.Sortie) bool { return s.MissionN != m.N })
}

func (r report) measureSorties(ctx context.Context, db *database.DB, m mission.Mission) error {
	sorties := r.sortiesOf(m)
	if len(sorties) == 0 {
		return nil
	}
	if len(sorties) == 1 && len(m.Inherited) == 0 {
		r.covered[sorties[0].N] = m.Covered
		return nil
	}
	measured, err := coverage.Measure(ctx, db, r.search.ID, m)
	if err != nil {
		return err
	}
	for _, s := range sorties {
		var passes []sweep.Pass
		for _, t := range measured.Tracks {
			if t.Sortie == s.N && team.IsGround(t.TeamType) {
				passes = append(passes, coverage.Passes(t.Walk.Day, t.WidthM())...)
			}
		}
		if r.covered[s.N], err = measured.Share(passes); err != nil {
			return err
		}
	}
	return nil
}

func (r report) draw(ctx context.Context, p page) error {
	const mapHeight = 150
	p.Pairs(r.facts(p)...)
	if !r.ground.IsZero() {
		p.Need(mapHeight + 20)
		request := picture.Request{View: r.view, Layers: picture.Layers()}
		if err := p.drawMap(ctx, windowOn(r.ground.Orb, p.mapBox(mapHeight), 0), request, sheetBaseSigns); err != nil {
			return err
		}
	}
	r.hectares(p)
	r.missions(p)
	r.sorties(p)
	r.teams(p)
	return nil
}

func (r report) facts(p page) []pdf.Pair {
	s := r.search
	status := map[string]string{search.Active: p.t("Active", "Attiva"), search.Suspended: p.t("Suspended", "Sospesa"), search.Closed: p.t("Closed", "Chiusa")}[s.Status]
	if s.ClosedAt != nil {
		reasons := map[string]string{"found": p.t("found", "ritrovamento"), "no_chance_left": p.t("no chance left", "nessuna possibilità residua")}
		status = plain.Join(" · ", status, i18n.DateTime(*s.ClosedAt), cmp.Or(reasons[s.CloseReason], s.CloseReason))
	}
	return []pdf.Pair{
		{Label: p.t("Locality", "Località"), Value: s.Locality},
		{Label: p.t("Started", "Inizio"), Value: i18n.DateTime(s.StartedAt)},
		{Label: p.t("Status", "Stato"), Value: status},
		{Label: p.t("Journal, entry no. %d", "Registro, voce n. %d", r.Seq), Value: r.Hash},
	}
}

func (r report) hectares(p page) {
	var columns []pdf.Column
	var row []string
	add := func(title string, ha float64) {
		columns, row = append(columns, pdf.Column{Title: title, Share: 1, Align: pdf.Right}), append(row, i18n.Decimal(ha, 2).In(p.lang))
	}
	add(p.t("Search areas", "Aree di ricerca"), r.totals.AreaHa)
	add("DA_BATTERE", r.totals.DaBattereHa)
	add("IN_BATTUTA", r.totals.InBattutaHa)
	add("BATTUTA", r.totals.BattutaHa)
	add(p.t("Up for review", "Da rivedere"), r.totals.InReviewHa)
	add(p.t("Restricted", "Interdetti"), r.totals.RestrictedHa)
	add(p.t("In no zone", "Fuori dalle zone"), r.totals.UnplannedHa)
	p.Heading(p.t("Hectares by state", "Ettari per stato"))
	p.Table(columns, [][]string{row})
}

func percent(share float64) string { return fmt.Sprintf("%d %%", coverage.Percent(share)) }

func (r report) missions(p page) {
	var rows [][]string
	for _, m := range r.board.Missions {
		state := m.State
		if m.Withdrawn {
			state = p.t("Withdrawn", "Ritirata")
		} else if m.NeedsReview {
			state += p.t(", up for review", ", da rivedere")
		}
		size := p.size(m)
		if m.Drawn().IsZero() || m.DrawnHa < m.AreaHa || m.DrawnM < m.LengthM {
			part := m
			part.AreaHa, part.LengthM = m.DrawnHa, m.DrawnM
			state += p.t(", only %s", ", solo %s", p.size(part))
		}
		rows = append(rows, []string{m.Code, state, size, strconv.Itoa(m.NumeroBattute), percent(m.Covered), plain.Join("\n", m.Description, m.Note)})
	}
	p.section(p.t("Missions", "Mission"), []pdf.Column{
		{Title: "Mission", Share: 8}, {Title: p.t("State", "Stato"), Share: 20}, {Title: p.t("Size", "Estensione"), Share: 11, Align: pdf.Right},
		{Title: p.t("Sweep no.", "Battuta n."), Share: 10, Align: pdf.Right}, {Title: p.t("Covered", "Copertura"), Share: 10, Align: pdf.Right},
		{Title: p.t("Description and notes", "Descrizione e note"), Share: 41},
	}, rows)
}

// sorties has a row for each team; the outcome and the coverage stand beside a sortie's first.
func (r report) sorties(p page) {
	outcomes := map[string]string{"": p.t("Under way", "In corso"), sortie.Cancelled: p.t("Cancelled", "Annullata")}
	var rows [][]string
	for _, m := range r.board.Missions {
		for _, s := range r.sortiesOf(m) {
			outcome, named := outcomes[s.Outcome]
			if !named {
				outcome = s.Outcome
			}
			first := len(rows)
			rows = append(rows, []string{m.Code, "", "", "", outcome, percent(r.covered[s.N]), s.Note})
			for i, a := range s.Assignments {
				if i > 0 {
					rows = append(rows, []string{"»", "", "", ""})
				}
				row := rows[first+i]
				row[1], row[2], row[3] = a.Team, i18n.DateTime(a.LeftAt), p.t("Still out", "Ancora fuori")
				if a.BackAt != nil {
					row[3] = i18n.DateTime(*a.BackAt)
				}
			}
		}
	}
	p.section(p.t("Sorties", "Uscite"), []pdf.Column{
		{Title: "Mission", Share: 8}, {Title: p.t("Team", "Squadra"), Share: 9}, {Title: p.t("Left", "Partenza"), Share: 14},
		{Title: p.t("Back", "Rientro"), Share: 14}, {Title: p.t("Outcome", "Esito"), Share: 13},
		{Title: p.t("Covered", "Copertura"), Share: 10, Align: pdf.Right}, {Title: p.t("Notes", "Note"), Share: 32},
	}, rows)
	p.Styled(pdf.Style{Size: 7}, p.t(
		"Coverage counts only the daylight tracks of ground teams, on the mission's present outline less restricted ground. A sortie's is what it swept alone.",
		"La copertura conta solo le tracce diurne delle squadre di terra, sul contorno attuale della mission meno le aree interdette. Quella di un'uscita è quanto ha battuto da sola."))
}

func (r report) teams(p page) {
	var rows [][]string
	for _, t := range r.board.Teams {
		var names []string
		for _, member := range t.Members {
			if member.Leader {
				member.Name += p.t(" (leader)", " (caposquadra)")
			}
			names = append(names, member.Name)
		}
		rows = append(rows, []string{t.Code, t.EnteSAR, plain.Join(", ", names...)})
	}
	p.section(p.t("Teams", "Squadre"), []pdf.Column{
		{Title: p.t("Team", "Squadra"), Share: 10}, {Title: p.t("Body", "Ente"), Share: 19}, {Title: p.t("Members", "Componenti"), Share: 71},
	}, rows)
}

func (p page) section(title string, columns []pdf.Column, rows [][]string) {
	p.Heading(title)
	if len(rows) == 0 {
		p.Paragraph(p.t("None.", "Nessuna."))
		return
	}
	p.Table(columns, rows)
}
