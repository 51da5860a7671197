package web

import (
	"bufio"
	"crypto/tls"
	"net"
	"net/http"
	"time"

	"battuta/internal/httpapi"
)

const (
	tlsHandshake     = 0x16 // The first byte that a TLS client sends.
	firstByteTimeout = 10 * time.Second
)

// secure wraps a listener as the options ask.
func secure(listener net.Listener, options Options) net.Listener {
	if options.Certificate == nil {
		return listener
	}
	config := &tls.Config{Certificates: []tls.Certificate{*options.Certificate}, NextProtos: []string{"h2", "http/1.1"}, MinVersion: tls.VersionTLS12}
	if options.Authority == nil {
		return tls.NewListener(listener, config)
	}
	either := &eitherListener{Listener: listener, config: config, sorted: make(chan net.Conn), failed: make(chan error), closed: make(chan struct{})}
	go either.accept()
	return either
}

// eitherListener speaks HTTPS and plain HTTP on one port: a phone has to fetch the local authority before
// it can trust it, and tracker apps may never do so.
type eitherListener struct {
	net.Listener
	config *tls.Config
	sorted chan net.Conn
	failed chan error
	closed chan struct{}
}

func (l *eitherListener) accept() {
	for {
		conn, err := l.Listener.Accept()
		if err == nil {
			go l.sort(conn)
			continue
		}
		select {
		case l.failed <- err: // The server waits a while after a passing error, and closes after any other.
		case <-l.closed:
			return
		}
	}
}

func (l *eitherListener) sort(conn net.Conn) {
	peeked := peekedConn{conn, bufio.NewReaderSize(conn, 16)}
	_ = conn.SetReadDeadline(time.Now().Add(firstByteTimeout)) // The server sets its own from here on.
	first, err := peeked.reader.Peek(1)
	if err != nil {
		_ = conn.Close()
		return
	}
	if conn = peeked; first[0] == tlsHandshake {
		conn = tls.Server(peeked, l.config)
	}
	select {
	case l.sorted <- conn:
	case <-l.closed:
		_ = conn.Close()
	}
}

func (l *eitherListener) Accept() (net.Conn, error) {
	select {
	case conn := <-l.sorted:
		return conn, nil
	case err := <-l.failed:
		return nil, err
	case <-l.closed:
		return nil, net.ErrClosed
	}
}

// Close is called once, by the server.
func (l *eitherListener) Close() error {
	close(l.closed)
	return l.Listener.Close()
}

type peekedConn struct {
	net.Conn
	reader *bufio.Reader
}

func (c peekedConn) Read(p []byte) (int, error) { return c.reader.Read(p) }

func serveAuthority(certificate []byte) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		httpapi.Download(w, "battuta-ca.crt", "application/x-x509-ca-cert")
		_, _ = w.Write(certificate) // Fails only when the caller has gone.
	}
}
