package track

import "fmt"

// ProblemCode names a kind of Problem. The values are stable, so callers can translate by them.
type ProblemCode string

// Reasons to refuse a file.
const (
	// NotATrack has in Detail what the file seems to be ("PDF", "JPEG", "CSV", "XML <svg>"), or nothing.
	NotATrack ProblemCode = "not_a_track"
	// EmptyFile is a file of no bytes, or of blanks alone.
	EmptyFile ProblemCode = "empty_file"
	// NoPositions is a file of a known format, named in Detail, with nothing to put on a map.
	NoPositions ProblemCode = "no_positions"
	// Unreadable is a file of the format in Detail that is too damaged to give anything.
	Unreadable ProblemCode = "unreadable"
	// Encrypted is a zip that needs a password.
	Encrypted ProblemCode = "encrypted"
	// TooLarge has the limit in Detail, as "250 MB".
	TooLarge ProblemCode = "too_large"
	// TooManyPoints has the limit in Detail.
	TooManyPoints ProblemCode = "too_many_points"
	// TooManyItems is about tracks, waypoints and shapes, or the members of a zip. The limit is in Detail.
	TooManyItems ProblemCode = "too_many_items"
	// TooDeep is about XML elements, or archives within archives. The limit is in Detail.
	TooDeep ProblemCode = "too_deep"
)

// Warnings about a file that was read.
const (
	// CutOff is a file that ends early or is broken in places. What was readable is kept.
	CutOff ProblemCode = "cut_off"
	// BadChecksum is a file whose content may have been altered since it was written.
	BadChecksum ProblemCode = "bad_checksum"
	// PointsSkipped counts points with a missing or impossible position.
	PointsSkipped ProblemCode = "points_skipped"
	// NoTimeZone counts times without a zone, which are read as UTC.
	NoTimeZone ProblemCode = "no_time_zone"
	// TimesDropped counts times that were unreadable or in a stray year. Their positions are kept.
	TimesDropped ProblemCode = "times_dropped"
	// NoTimes counts tracks without any time.
	NoTimes ProblemCode = "no_times"
	// SomeTimesMissing counts untimed points in tracks that have times.
	SomeTimesMissing ProblemCode = "some_times_missing"
	// TimesUnpaired counts KML tracks left untimed because their times and positions differ in number.
	TimesUnpaired ProblemCode = "times_unpaired"
	// Rollover counts tracks that may be 1,024 weeks early, by the GPS week rollover. Their times are left as written.
	Rollover ProblemCode = "rollover"
	// PlannedCourse counts tracks that are Planned.
	PlannedCourse ProblemCode = "planned_course"
	// DuplicatePath counts KML lines left out because a timed track follows the same path.
	DuplicatePath ProblemCode = "duplicate_path"
	// LinkNotFollowed counts KML NetworkLinks. It is also the refusal of a file that holds nothing else.
	LinkNotFollowed ProblemCode = "link_not_followed"
	// MemberSkipped has in Detail the name of a member of a zip that was not read.
	MemberSkipped ProblemCode = "member_skipped"
)

// Problem is a warning about a file or, as an error from Read, the reason it was refused.
// Match it with `var p track.Problem; errors.As(err, &p)`.
type Problem struct { //nolint:errname // it is a warning more often than an error
	Code ProblemCode
	// Detail holds only facts that need no translation: a name, a format, a limit.
	Detail string
	// Count is how many points or tracks are concerned, where the code counts any.
	Count int
}

// Error describes the problem in English.
func (p Problem) Error() string {
	switch p.Code {
	case NotATrack:
		if p.Detail == "" {
			return "not a GPX, KML, KMZ, TCX or FIT file"
		}
		return "not a GPX, KML, KMZ, TCX or FIT file: it seems to be " + p.Detail
	case EmptyFile:
		return "the file is empty"
	case NoPositions:
		return fmt.Sprintf("the %s file holds no track, waypoint or shape with a position", p.Detail)
	case Unreadable:
		return fmt.Sprintf("the %s file is cut off or damaged, and no position in it can be read", p.Detail)
	case Encrypted:
		return "the zip needs a password: unpack it first"
	case TooLarge:
		return fmt.Sprintf("the file is larger than %s, packed or unpacked", p.Detail)
	case TooManyPoints:
		return fmt.Sprintf("the file holds more than %s points", p.Detail)
	case TooManyItems:
		return fmt.Sprintf("the file holds more than %s tracks, waypoints, shapes or members", p.Detail)
	case TooDeep:
		return fmt.Sprintf("the file is nested more than %s deep", p.Detail)
	default:
		return p.warning()
	}
}

func (p Problem) warning() string {
	counted := func(what string) string { return fmt.Sprintf("%s: %d", what, p.Count) }
	switch p.Code {
	case CutOff:
		return "the file is cut off or damaged; what is readable was kept"
	case BadChecksum:
		return "the checksum is wrong; what is readable was kept"
	case PointsSkipped:
		return counted("points skipped for a missing or impossible position")
	case NoTimeZone:
		return counted("times without a zone, read as UTC")
	case TimesDropped:
		return counted("times dropped as unreadable or in a stray year")
	case NoTimes:
		return counted("tracks without times")
	case SomeTimesMissing:
		return counted("points without a time in a timed track")
	case TimesUnpaired:
		return counted("tracks left untimed because times and positions differ in number")
	case Rollover:
		return counted("tracks that may be 1,024 weeks early (GPS rollover) and can be shifted by that much")
	case PlannedCourse:
		return counted("tracks saved as a course to follow, whose times may be invented")
	case DuplicatePath:
		return counted("untimed copies of a timed track left out")
	case LinkNotFollowed:
		return counted("links to other files (NetworkLink), which are never followed")
	case MemberSkipped:
		return fmt.Sprintf("%q in the zip was not read", p.Detail)
	default:
		return string(p.Code)
	}
}
