//go:build install

package packaging_test

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"io"
	"mime/multipart"
	"net/http"
	"net/http/cookiejar"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"
)

var (
	binary  = flag.String("binary", "battuta", "the installed program")
	service = flag.String("service", "", "the address of a running service to use, as root; it gains a fictional search for good")
)

// battuta is an installed program and its running server.
type battuta struct {
	*testing.T
	folder, address string
	env             []string
	client          *http.Client
}

func installed(t *testing.T) battuta {
	jar, _ := cookiejar.New(nil) // It never fails.
	b := battuta{T: t, folder: t.TempDir(), address: *service, client: &http.Client{Jar: jar, Timeout: 2 * time.Minute}}
	// None of the caller's settings, which may name real data.
	b.env = []string{"PATH=" + os.Getenv("PATH"), "HOME=" + b.folder}
	if b.address == "" {
		b.env = append(b.env, "BATTUTA_DATA="+filepath.Join(b.folder, "data"))
		b.address = b.serve()
	}
	return b
}

func (b battuta) must(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b battuta) prepare(args ...string) *exec.Cmd {
	command := exec.Command(*binary, args...)
	command.Dir, command.Env, command.Stderr = b.folder, b.env, b.Output()
	return command
}

func (b battuta) command(args ...string) string {
	b.Helper()
	output, err := b.prepare(args...).Output()
	if err != nil {
		b.Fatalf("battuta %v: %v\n%s", args, err, output)
	}
	return strings.TrimSpace(string(output))
}

// serve returns the address that the server prints. It is stopped as systemd would stop it.
func (b battuta) serve() string {
	server := b.prepare("serve", "--listen", "127.0.0.1:0")
	output, err := server.StdoutPipe()
	b.must(errors.Join(err, server.Start()))
	b.Cleanup(func() { b.must(errors.Join(server.Process.Signal(syscall.SIGTERM), server.Wait())) })
	for lines := bufio.NewScanner(output); lines.Scan(); {
		if address := regexp.MustCompile(`http://[\d.:]+`).FindString(lines.Text()); address != "" {
			return address
		}
	}
	b.Fatal("the server printed no address")
	return ""
}

func (b battuta) signIn(link string) {
	_, secret, _ := strings.Cut(link, "#link=")
	b.post("/api/v1/session", fields{"link": secret})
}

func (b battuta) send(method, path, contentType string, body []byte) []byte {
	b.Helper()
	request, err := http.NewRequestWithContext(b.Context(), method, b.address+path, bytes.NewReader(body))
	b.must(err)
	request.Header.Set("Content-Type", contentType)
	reply, err := b.client.Do(request)
	b.must(err)
	defer reply.Body.Close()
	content, err := io.ReadAll(reply.Body)
	if err != nil || reply.StatusCode >= http.StatusMultipleChoices {
		b.Fatalf("%s %s: %s (%v)\n%s", method, path, reply.Status, err, content)
	}
	return content
}

func (b battuta) get(path string) []byte { return b.send(http.MethodGet, path, "", nil) }

func (b battuta) read(path string) (reply fields) {
	b.must(json.Unmarshal(b.get(path), &reply))
	return reply
}

func (b battuta) post(path string, body fields) (reply fields) {
	text, err := json.Marshal(body)
	b.must(err)
	if content := b.send(http.MethodPost, path, "application/json", text); len(content) > 0 {
		b.must(json.Unmarshal(content, &reply))
	}
	return reply
}

func (b battuta) upload(path, name string, content []byte) {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	file, err := form.CreateFormFile("file", name)
	b.must(err)
	_, err = file.Write(content)
	b.must(errors.Join(err, form.Close()))
	b.send(http.MethodPost, path, form.FormDataContentType(), body.Bytes())
}
