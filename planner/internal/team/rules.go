package team

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"battuta/datasheets"
	"battuta/geo/walk"
	"battuta/internal/fault"
	"battuta/internal/plain"
)

// Types lists the types of team, the ordinary one first.
func Types() []string {
	return []string{"SAR", "CINO", "SAF", "FLU", "SA", "SMZ", "SAPR", "PORTO", "ELI"}
}

// IsGround tells whether a type of team can make a mission BATTUTA by walking it.
func IsGround(teamType string) bool { return teamType == "SAR" || teamType == "SAF" }

// IsWater tells whether a type of team is judged by its own procedures on a mission marked as water.
func IsWater(teamType string) bool { return teamType == "SMZ" || teamType == "SA" || teamType == "FLU" }

// IsSpecialised tells whether a known type is other than the ordinary one.
func IsSpecialised(teamType string) bool { return teamType != "" && teamType != "SAR" }

// Mode is how a type of team moves. An unknown team is taken to walk, which cleans the most.
func Mode(teamType string) walk.Mode {
	switch {
	case teamType == "CINO":
		return walk.Dog
	case teamType == "SAPR" || teamType == "ELI":
		return walk.Air
	case teamType == "PORTO" || IsWater(teamType):
		return walk.Water
	}
	return walk.Foot
}

var codePattern = regexp.MustCompile(`^([A-Z]+)0*(\d{1,6})$`)

// ParseCode reads "sar 02" as SAR2.
func ParseCode(text string) (code string, ok bool) {
	match := codePattern.FindStringSubmatch(strings.Join(strings.Fields(strings.ToUpper(text)), ""))
	if match == nil || !slices.Contains(Types(), match[1]) {
		return "", false
	}
	return match[1] + match[2], true
}

func codeOf(teamType string, n int) string { return teamType + strconv.Itoa(n) }

// normalise checks a team against the procedure, and tidies its spelling.
func normalise(t *Team) error {
	t.Type = strings.ToUpper(strings.TrimSpace(t.Type))
	if !slices.Contains(Types(), t.Type) {
		return fault.Invalid("unknown_team_type", "%.40q is not a type of team. Use one of %s.",
			"%.40q non è un tipo di squadra. Usa uno tra %s.", t.Type, strings.Join(Types(), ", "))
	}
	body, known := datasheets.EnteSAR().Choice(t.EnteSAR)
	if !known {
		return fault.Invalid("ente_sar_required", "ENTE_SAR, the leader's body, must be one of %s.",
			"ENTE_SAR, l'ente del capo squadra, deve essere uno tra %s.", strings.Join(datasheets.EnteSAR().Values, ", "))
	}
	t.EnteSAR, t.Members = body, append([]Member{}, t.Members...)
	return normaliseMembers(t.Type, t.Members)
}

func normaliseMembers(teamType string, members []Member) error {
	if len(members) < fewestMembers(teamType) {
		return fault.Invalid("team_too_small", "A %s team needs at least %d members.", "Una squadra %s richiede almeno %d componenti.",
			teamType, fewestMembers(teamType))
	}
	leaders := 0
	for i := range members {
		m := &members[i]
		m.Name, m.Phone = plain.Line(m.Name), strings.TrimSpace(m.Phone)
		if m.Name == "" {
			return fault.Invalid("member_unnamed", "Member %d has no name.", "Il componente %d non ha un nome.", i+1)
		}
		if m.Leader = m.Leader || len(members) == 1; m.Leader {
			leaders++
		}
	}
	if len(members) > 0 && leaders != 1 {
		return fault.Invalid("one_leader_required", "A team has exactly one leader, and this one has %d.",
			"Una squadra ha un solo capo squadra, e questa ne ha %d.", leaders)
	}
	return nil
}

// fewestMembers lets a handler with a dog, or an aircraft, be registered as it is.
func fewestMembers(teamType string) int {
	switch Mode(teamType) {
	case walk.Air:
		return 0
	case walk.Dog:
		return 1
	default:
		return 2
	}
}

// samePeople tells whether two lists hold the same people, in any order and case.
func samePeople(a, b []Member) bool {
	names := func(members []Member) []string {
		list := make([]string, len(members))
		for i, m := range members {
			list[i] = strconv.Itoa(m.Rescuer) + " " + strings.ToLower(m.Name)
		}
		slices.Sort(list)
		return list
	}
	return slices.Equal(names(a), names(b))
}
