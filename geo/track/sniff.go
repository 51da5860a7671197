package track

import (
	"bytes"
	"strings"
)

// headBytes is how much of a file is looked at to tell what it is.
const headBytes = 4096

func isZip(head []byte) bool {
	return bytes.HasPrefix(head, []byte(zipMemberSignature)) || bytes.HasPrefix(head, []byte("PK\x05\x06"))
}

func isGzip(head []byte) bool { return bytes.HasPrefix(head, []byte("\x1f\x8b")) }

func isFIT(head []byte) bool { return len(head) >= 12 && string(head[8:12]) == ".FIT" }

// foreignFormat names the binary formats that people bring by mistake, or returns nothing.
func foreignFormat(head []byte) string {
	for _, known := range []struct {
		offset      int
		magic, name string
	}{
		{0, "%PDF", "PDF"}, {0, "\xff\xd8\xff", "JPEG"}, {0, "\x89PNG", "PNG"}, {0, "GIF8", "GIF"},
		{0, "II*\x00", "TIFF"}, {0, "MM\x00*", "TIFF"}, {4, "ftyp", "MP4/HEIC"}, {8, "WEBP", "WebP"},
		{0, "Rar!", "RAR"}, {0, "7z\xbc\xaf", "7z"}, {0, "BZh", "bzip2"}, {0, "\xfd7zXZ", "xz"}, {257, "ustar", "TAR"},
		{0, "SQLite format 3", "SQLite/GeoPackage"}, {0, "\x00\x00\x27\x0a", "Shapefile"},
		{0, "MsRc", "Garmin GDB"}, {16, "DSKIMG", "Garmin IMG"}, {0, "\xd0\xcf\x11\xe0", "DOC/XLS"},
		{0, "MZ", "EXE"}, {0, "\x7fELF", "ELF"}, {0, "{\\rtf", "RTF"}, {0, "OziExplorer", "OziExplorer"},
	} {
		if len(head) > known.offset && bytes.HasPrefix(head[known.offset:], []byte(known.magic)) {
			return known.name
		}
	}
	return ""
}

func trimBlanks(head []byte) []byte { return bytes.TrimLeft(head, "\ufeff \t\r\n") }

// mayBeXML allows for blanks or a line of rubbish before the document.
func mayBeXML(head []byte) bool {
	text := trimBlanks(head)
	return len(text) == 0 || text[0] == '<' ||
		bytes.Contains(text, []byte("<?xml")) || bytes.Contains(text, []byte("<gpx")) || bytes.Contains(text, []byte("<kml"))
}

// textFormat guesses at what is not XML, and returns nothing for bytes that are not text.
func textFormat(head []byte) string {
	text := string(trimBlanks(head))
	firstLine, _, _ := strings.Cut(text, "\n")
	switch {
	case strings.ContainsFunc(text, func(r rune) bool { return r < '\t' }):
		return ""
	case text[0] == '{' && strings.Contains(text, `"Feature`):
		return "GeoJSON"
	case text[0] == '{' || text[0] == '[':
		return "JSON"
	case strings.HasPrefix(text, "$G"):
		return "NMEA"
	case strings.ContainsAny(firstLine, ",;\t"):
		return "CSV"
	}
	return "TXT"
}

func xmlFormat(root string) string {
	if strings.EqualFold(root, "html") {
		return "HTML"
	}
	return "XML <" + shorten(root, 40) + ">"
}

// zipFormat names a zip without tracks by the paths of its members.
func zipFormat(members []member) string {
	for _, m := range members {
		switch name := strings.ToLower(m.name); {
		case strings.HasPrefix(name, "xl/"):
			return "XLSX"
		case strings.HasPrefix(name, "word/"):
			return "DOCX"
		case name == "content.xml":
			return "OpenDocument"
		case strings.HasSuffix(name, ".shp"):
			return "Shapefile"
		}
	}
	return "ZIP"
}
