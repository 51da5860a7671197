package importer

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"battuta/internal/fault"
	"battuta/internal/i18n"
)

const (
	mostMembers = 500
	// A zip file may unpack to freeBytes, or to mostInflation times its size. Tiles of open sea shrink a thousandfold, but are small.
	freeBytes     = 256 << 20
	mostInflation = 100
)

// input is a file, with the paths of its side files by their extension.
type input struct {
	name, path string
	sides      map[string]string
}

func sideExtensions() []string {
	return []string{".shx", ".dbf", ".prj", ".cpg", ".tfw", ".tifw", ".wld"}
}

func splitName(name string) (stem, extension string) {
	name = strings.ToLower(name)
	return strings.TrimSuffix(name, path.Ext(name)), path.Ext(name)
}

// isLitter tells the indexes and notes that GIS programs leave beside a file.
func isLitter(name string) bool {
	_, extension := splitName(name)
	return slices.Contains([]string{".sbn", ".sbx", ".qix", ".qpj", ".qmd", ".qml", ".xml", ".ovr", ".aux"}, extension)
}

// group gives each side file to the files with the same stem.
func group(files []input) ([]input, error) {
	var inputs []input
	sides := map[string]map[string]string{}
	for _, file := range files {
		stem, extension := splitName(file.name)
		if sides[stem] == nil {
			sides[stem] = map[string]string{}
		}
		if slices.Contains(sideExtensions(), extension) {
			sides[stem][extension] = file.path
		} else if !isLitter(file.name) {
			inputs = append(inputs, input{cleanText(path.Base(file.name)), file.path, sides[stem]})
		}
	}
	if len(inputs) == 0 && len(files) > 0 {
		return nil, unknownFormat(cleanText(path.Base(files[0].name)))
	}
	return inputs, nil
}

func localInputs(paths []string) ([]input, error) {
	var files []input
	for _, given := range paths {
		if info, err := os.Stat(given); err != nil {
			return nil, err
		} else if !info.Mode().IsRegular() {
			return nil, fmt.Errorf("%s is not a file", given)
		}
		given = filepath.Clean(given)
		files = append(files, input{name: filepath.ToSlash(given), path: given})
		neighbours, _ := os.ReadDir(filepath.Dir(given)) // A folder that cannot be listed offers no side files.
		for _, neighbour := range neighbours {
			if _, extension := splitName(neighbour.Name()); slices.Contains(sideExtensions(), extension) {
				side := filepath.Join(filepath.Dir(given), neighbour.Name())
				files = append(files, input{name: filepath.ToSlash(side), path: side})
			}
		}
	}
	return group(files)
}

// unpack returns the map files in a zip file, or any other input as it is.
func unpack(ctx context.Context, in input, dir string) ([]input, error) {
	if format, err := identify(in); err != nil || !format.zipped {
		return []input{in}, err
	}
	files, err := unzip(ctx, in, dir)
	if err != nil {
		return nil, err
	}
	members, _ := group(files) // An archive of side files alone is refused below, by its own name.
	members = slices.DeleteFunc(members, func(member input) bool {
		format, err := identify(member)
		return format.zipped || fault.CodeOf(err) == "unknown_format"
	})
	if len(members) == 0 {
		return nil, unknownFormat(in.name)
	}
	return members, nil
}

// unzip writes members under numbers, so their names lead nowhere.
func unzip(ctx context.Context, in input, dir string) ([]input, error) {
	archive, err := zip.OpenReader(in.path)
	if err != nil {
		return nil, unreadable(in.name, err)
	}
	defer archive.Close()
	info, err := os.Stat(in.path)
	if err != nil {
		return nil, err
	}
	if len(archive.File) > mostMembers {
		return nil, tooLarge(in.name, mostMembers, i18n.T("files", "file"))
	}
	// archive/zip fails on a member that is longer than it says.
	limit, total := min(max(freeBytes, mostInflation*info.Size()), mostBytes), 0.0
	for _, member := range archive.File {
		if total += float64(member.UncompressedSize64); total > float64(limit) {
			return nil, tooLarge(in.name, limit>>20, i18n.T("MB, unpacked", "MB, una volta estratto"))
		}
	}
	var files []input
	for i, member := range archive.File {
		file := input{name: strings.ReplaceAll(member.Name, `\`, "/"), path: filepath.Join(dir, "member"+strconv.Itoa(i))}
		if !member.Mode().IsRegular() || strings.HasPrefix(path.Base(file.name), "._") {
			continue
		}
		content, err := member.Open()
		if err == nil {
			_, err = writeFile(file.path, content)
			err = errors.Join(err, content.Close(), ctx.Err())
		}
		if err != nil {
			return nil, unreadable(in.name, err)
		}
		files = append(files, file)
	}
	return files, nil
}

func writeFile(to string, content io.Reader) (int64, error) {
	file, err := os.Create(to)
	if err != nil {
		return 0, err
	}
	size, err := io.Copy(file, content)
	return size, errors.Join(err, file.Close())
}

func copyFile(to, from string, hash io.Writer) error {
	file, err := os.Open(from)
	if err != nil {
		return err
	}
	defer file.Close()
	_, err = writeFile(to, io.TeeReader(file, hash))
	return err
}

// cleanText makes a name fit to store and show, on one line.
func cleanText(text string) string {
	blank := func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }
	return strings.Join(strings.FieldsFunc(strings.ToValidUTF8(text, "\uFFFD"), blank), " ")
}
