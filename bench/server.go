package main

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"syscall"
)

// server is a running battuta serve, with a private database of its own.
type server struct {
	program, data, token string
	// api is the address of the routes. It changes at each start.
	api     string
	process *exec.Cmd
	client  *http.Client
}

// serve starts the product on an empty data folder. The caller stops it.
func (l *lab) serve(ctx context.Context) (*server, error) {
	program, err := l.binary(ctx)
	if err != nil {
		return nil, err
	}
	data, err := l.folder()
	if err != nil {
		return nil, err
	}
	s := &server{program: program, data: data, token: rand.Text() + rand.Text(), client: newClient()}
	return s, s.start(ctx)
}

// newClient leaves replies as they were sent, and keeps a connection for each concurrent caller.
func newClient() *http.Client {
	return &http.Client{Transport: &http.Transport{DisableCompression: true, MaxIdleConnsPerHost: 64}}
}

func (s *server) start(ctx context.Context) error {
	process := exec.CommandContext(ctx, s.program, "serve",
		"--data", s.data, "--database-url", "", "--base-url", "", "--listen", "127.0.0.1:0", "--log-level", "warn")
	process.Env = append(os.Environ(), "BATTUTA_ADMIN_TOKEN="+s.token)
	process.Stderr = os.Stderr
	process.Cancel = func() error { return process.Process.Signal(syscall.SIGTERM) }
	output, err := process.StdoutPipe()
	if err != nil {
		return err
	}
	if err := process.Start(); err != nil {
		return err
	}
	printed := regexp.MustCompile(`http://127\.0\.0\.1:\d+`)
	for lines := bufio.NewScanner(output); lines.Scan(); {
		if address := printed.FindString(lines.Text()); address != "" {
			s.process, s.api = process, address+"/api/v1"
			return nil
		}
	}
	return errors.Join(errors.New("the server ended before it was ready"), process.Wait())
}

func (s *server) stop() error {
	process := s.process
	if process == nil {
		return nil
	}
	s.process = nil
	s.client.CloseIdleConnections()
	return errors.Join(process.Cancel(), process.Wait())
}

// restart keeps the data and forgets whatever was in memory.
func (s *server) restart(ctx context.Context) error {
	if err := s.stop(); err != nil {
		return err
	}
	return s.start(ctx)
}

// peakMB is the most resident memory that the server has held since it started, PostgreSQL aside. It needs Linux.
func (s *server) peakMB() (float64, error) {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", s.process.Process.Pid))
	if err != nil {
		return 0, err
	}
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kiB float64
	_, err = fmt.Sscan(rest, &kiB)
	return kiB * 1024 / 1e6, err
}

// post sends JSON as the administrator, and decodes the reply into reply unless that is nil.
func (s *server) post(ctx context.Context, path string, body, reply any) error {
	content, err := json.Marshal(body)
	if err != nil {
		return err
	}
	var received bytes.Buffer
	if err := s.send(ctx, http.MethodPost, path, "application/json", content, &received); err != nil || reply == nil {
		return err
	}
	return json.Unmarshal(received.Bytes(), reply)
}

func (s *server) send(ctx context.Context, method, path, mediaType string, body []byte, reply io.Writer) error {
	request, err := http.NewRequestWithContext(ctx, method, s.api+path, bytes.NewReader(body))
	if err != nil {
		return err
	}
	request.Header.Set("Authorization", "Bearer "+s.token)
	request.Header.Set("Content-Type", mediaType)
	return exchange(s.client, request, reply)
}

// download copies what an open address sends, still in the encoding asked for.
func download(ctx context.Context, client *http.Client, url, encoding string, reply io.Writer) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return err
	}
	request.Header.Set("Accept-Encoding", encoding)
	return exchange(client, request, reply)
}

func exchange(client *http.Client, request *http.Request, reply io.Writer) error {
	response, err := client.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode >= http.StatusMultipleChoices {
		problem, _ := io.ReadAll(response.Body) // The status says enough without it.
		return fmt.Errorf("%s %s: %s %s", request.Method, request.URL.Path, response.Status, problem)
	}
	_, err = io.Copy(reply, response.Body)
	return err
}

// decodeJSON reads a reply that may be in gzip.
func decodeJSON(reply *bytes.Buffer, into any) (err error) {
	var text io.Reader = reply
	if bytes.HasPrefix(reply.Bytes(), []byte{0x1f, 0x8b}) {
		if text, err = gzip.NewReader(reply); err != nil {
			return err
		}
	}
	return json.NewDecoder(text).Decode(into)
}
