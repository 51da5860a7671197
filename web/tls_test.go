package web

import (
	"bytes"
	"context"
	"crypto/tls"
	"crypto/x509"
	"io"
	"net"
	"net/http"
	"testing"

	"battuta/internal/httpapi"
	"battuta/internal/localca"
)

func TestALocalAuthorityIsFetchedOverHTTPAndThenTrusted(t *testing.T) {
	issued, err := localca.Issue(t.TempDir(), []string{"127.0.0.1"})
	if err != nil {
		t.Fatal(err)
	}
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	ended := make(chan error)
	echoBase := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { _, _ = io.WriteString(w, httpapi.BaseURL(r.Context())) })
	go func() {
		ended <- Serve(ctx, listener, Options{API: echoBase, Certificate: &issued.Server, Authority: issued.Authority})
	}()

	roots := x509.NewCertPool()
	client := &http.Client{Transport: &http.Transport{TLSClientConfig: &tls.Config{RootCAs: roots, MinVersion: tls.VersionTLS12}, ForceAttemptHTTP2: true}}
	fetch := func(url string) []byte {
		request, _ := http.NewRequestWithContext(ctx, http.MethodGet, url, http.NoBody)
		reply, err := client.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		defer reply.Body.Close()
		body, _ := io.ReadAll(reply.Body)
		return body
	}
	authority, err := x509.ParseCertificate(fetch("http://" + listener.Addr().String() + "/ca.crt"))
	if err != nil {
		t.Fatal(err)
	}
	roots.AddCert(authority)
	if base := "https://" + listener.Addr().String(); !bytes.Equal(fetch(base+"/api/"), []byte(base)) {
		t.Error("links made over HTTPS do not say so")
	}
	client.CloseIdleConnections()
	stop()
	if err := <-ended; err != nil {
		t.Error(err)
	}
}
