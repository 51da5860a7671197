package prints

import (
	"bytes"
	"context"
	"fmt"
	"image/jpeg"
	"slices"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"battuta/geo/coord"
	"battuta/geo/sun"
	"battuta/internal/i18n"
	"battuta/internal/pdf"
	"battuta/internal/picture"
	"battuta/internal/plain"
	"battuta/planner/internal/coverage"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/sarform"
	"battuta/planner/internal/team"
	"battuta/planner/internal/teampage"
)

const (
	sheetMapHeight = 150
	sheetBaseSigns = 16
	qrSide         = 22
)

// sheet is what one team is told of its mission.
type sheet struct {
	mission mission.Mission
	// centre lies on the mission, whatever its shape.
	centre orb.Point
	// teams start with the one that leads.
	teams      []team.Team
	restricted []string
	// pages are those of the teams under way.
	pages []teampage.Link
}

// briefing is what all the sheets of a print share.
type briefing struct {
	moment
	settings Settings
	persons  []sarform.Disclosed
	scale    int
}

func (s sheet) hasOnePage() bool { return len(s.teams) == 1 && len(s.pages) == 1 }

// sheetLink is what the code at the top holds: the page of the only team, or else a position that a phone opens in its map.
func sheetLink(s sheet) string {
	if s.hasOnePage() {
		return s.pages[0].URL
	}
	return fmt.Sprintf("geo:%.6f,%.6f", s.centre.Lat(), s.centre.Lon())
}

// teamCodes gives each team of a shared sheet the code of its own page.
func (p page) teamCodes(s sheet) {
	const perRow, step, caption = 5, 37, 5
	if s.hasOnePage() {
		return
	}
	for row := range slices.Chunk(s.pages, perRow) {
		p.Need(qrSide + caption + 2)
		for i, link := range row {
			x := p.Body().X + float64(i)*step
			p.Text(pdf.Box{X: x, Y: p.Y, W: step}, pdf.Style{Size: 8, Bold: true}, p.t("Page of %s", "Pagina di %s", link.Team))
			p.QR(pdf.Box{X: x, Y: p.Y + caption, W: qrSide, H: qrSide}, link.URL)
		}
		p.Y += qrSide + caption + 2
	}
}

func sheetTitle(code string) i18n.Text { return i18n.T("Team sheet %s", "Scheda squadra %s", code) }

func (p page) sheet(ctx context.Context, b briefing, s sheet) error {
	p.essentials(b, s)
	// The public view leaves out the person's home, and whatever else is internal.
	request := picture.Request{View: b.view, Emphasis: s.mission.Code}
	request.View.Public = true
	request.Layers = slices.DeleteFunc(picture.Layers(), func(l picture.Layer) bool { return l == picture.Tracks })
	if err := p.drawMap(ctx, windowOn(s.mission.Geometry.Orb, p.mapBox(sheetMapHeight), b.scale), request, sheetBaseSigns); err != nil {
		return err
	}
	p.orders(s)
	for _, person := range b.persons {
		if err := p.person(person); err != nil {
			return err
		}
	}
	p.teamCodes(s)
	return nil
}

// essentials is the strip above the map. What is not known yet is left blank, for a pen.
func (p page) essentials(b briefing, s sheet) {
	body, top := p.Body(), p.Y-1
	p.QR(pdf.Box{X: body.Right() - qrSide, Y: top + 0.5, W: qrSide, H: qrSide}, sheetLink(s))
	field := func(x, row, width float64, label, value string) {
		box := pdf.Box{X: body.X + x, Y: top + row*8, W: width}
		box.Y += p.Text(box, pdf.Style{Size: 6.5}, label)
		style := pdf.Style{Size: 10, Bold: true}
		if p.Width(style, value) > width {
			style.Size, box.H = 6, 5.4
		}
		p.Text(box, style, value)
	}
	field(0, 0, 40, p.t("Teams", "Squadre"), strings.Join(s.mission.Teams, ", "))
	leader := ""
	if len(s.teams) > 0 {
		leader = leaderOf(s.teams[0])
	}
	field(42, 0, 122, p.t("Leader", "Caposquadra"), leader)
	field(0, 1, 40, p.t("Radio channel", "Canale radio"), b.settings.RadioChannel)
	field(42, 1, 48, p.t("Command post's phone", "Telefono del PCA"), b.settings.PostPhone)
	today := b.now.In(i18n.Zone())
	field(92, 1, 40, p.t("Sunset on %s", "Tramonto del %s", i18n.Date(today)), sunset(s.centre, today))
	field(134, 1, 30, p.t("Size", "Estensione"), p.size(s.mission))
	field(0, 2, 88, p.t("Centre, WGS84", "Centro, WGS84"), coord.DMS(s.centre))
	field(92, 2, 72, p.t("Centre, UTM", "Centro, UTM"), coord.UTM(s.centre))
	p.Y = top + 24.5
}

func leaderOf(t team.Team) string {
	for _, member := range t.Members {
		if member.Leader {
			return plain.Join(" · ", member.Name, member.Phone)
		}
	}
	return ""
}

func sunset(at orb.Point, day time.Time) string {
	if _, set, ok := sun.Times(at, day); ok {
		return set.Format("15:04")
	}
	return "–"
}

func (p page) size(m mission.Mission) string {
	switch m.Dimension() {
	case 2:
		return i18n.Decimal(m.AreaHa, 2).In(p.lang) + " ha"
	case 1:
		return fmt.Sprintf("%.0f m", m.LengthM)
	}
	return p.t("Point", "Punto")
}

func (p page) orders(s sheet) {
	m := s.mission
	if len(s.restricted) > 0 {
		p.Styled(pdf.Style{Bold: true}, p.t("DO NOT ENTER: %s", "NON ENTRARE: %s", strings.Join(s.restricted, ", ")))
	}
	covered := ""
	if m.Covered > 0 {
		covered = p.t("%d %% covered so far", "coperta finora al %d %%", coverage.Percent(m.Covered))
	}
	var teams []string
	for _, t := range s.teams {
		var names []string
		for _, member := range t.Members {
			names = append(names, member.Name)
		}
		teams = append(teams, plain.Join(": ", t.Code+" ("+t.EnteSAR+")", plain.Join(", ", names...)))
	}
	state := plain.Join(" · ", m.Code+" "+m.State, p.t("sweep no. %d", "battuta n. %d", m.NumeroBattute), covered, m.DescrizioneL, m.Description)
	p.Styled(pdf.Style{Size: 8}, plain.Join("\n", state, labelled(p.t("Notes", "Note"), m.Note), plain.Join("; ", teams...)))
}

// person never cuts a description: one that is too long to stand beside the photo runs on below it.
func (p page) person(person sarform.Disclosed) error {
	const photoSide = 34
	name := plain.Join(" · ", person.Name, labelled(p.t("Age", "Età"), person.Age), person.Sex)
	text := plain.Join("\n", labelled(p.t("Description", "Descrizione"), person.Description),
		labelled(p.t("Clothing", "Abbigliamento"), person.Clothing), labelled(p.t("Notes", "Note"), person.Notes))
	if name == "" && text == "" && person.Photo == nil {
		return nil
	}
	name = plain.Join(": ", p.t("Missing", "Si cerca"), name)
	body, bold := p.Body(), pdf.Style{Size: 10, Bold: true}
	if person.Photo == nil {
		p.Need(12)
		p.Styled(bold, name)
		p.Paragraph(text)
		return nil
	}
	photo, err := jpeg.Decode(bytes.NewReader(person.Photo))
	if err != nil {
		return fmt.Errorf("reading the photo for the teams: %w", err)
	}
	p.Need(photoSide * 0.7)
	place := pdf.Fit(pdf.Box{X: body.X, Y: p.Y, W: photoSide, H: min(photoSide, body.Bottom()-p.Y)}, photo)
	p.Image(place, photo)
	beside := pdf.Box{X: place.Right() + 3, Y: p.Y, W: body.W - place.W - 3, H: body.Bottom() - p.Y}
	p.Y = place.Bottom() + 2
	if p.Height(beside.W, bold, name)+p.Height(beside.W, pdf.Style{}, text) > beside.H {
		p.Text(beside, bold, name+"\n"+p.t("(continued overleaf)", "(segue alla pagina dopo)"))
		p.NewPage()
		p.Styled(bold, name)
		p.Paragraph(text)
		return nil
	}
	beside.Y += p.Text(beside, bold, name)
	p.Y = max(p.Y, beside.Y+p.Text(beside, pdf.Style{}, text)+2)
	return nil
}

func labelled(label, value string) string {
	if value == "" {
		return ""
	}
	return label + ": " + value
}
