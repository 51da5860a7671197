package main

import (
	"crypto/sha256"
	"crypto/tls"
	"fmt"
	"io"
	"path/filepath"

	"battuta/internal/localca"
	"battuta/web"
)

// https is the flags that give the server a certificate.
type https struct {
	TLSCert  string   `name:"tls-cert" type:"path" placeholder:"FILE" and:"tls" xor:"https" help:"Serve HTTPS with this certificate chain, in PEM."`
	TLSKey   string   `name:"tls-key" type:"path" placeholder:"FILE" and:"tls" help:"Its private key, in PEM."`
	LocalCA  bool     `name:"local-ca" and:"local" xor:"https" help:"Serve HTTPS beside HTTP, under an authority made here for phones to install."`
	HostName []string `placeholder:"NAME" and:"local" help:"Names or addresses at which phones reach this server. The local authority vouches for no others."`
}

func (h https) configure(s storage, options *web.Options) error {
	if h.TLSCert != "" {
		certificate, err := tls.LoadX509KeyPair(h.TLSCert, h.TLSKey)
		if err != nil {
			return fmt.Errorf("reading --tls-cert and --tls-key: %w", err)
		}
		options.Certificate = &certificate
	}
	if !h.LocalCA {
		return nil
	}
	dir, err := s.dir()
	if err != nil {
		return err
	}
	issued, err := localca.Issue(filepath.Join(dir, "tls"), h.HostName)
	options.Certificate, options.Authority = &issued.Server, issued.Authority
	return err
}

func explainAuthority(stdout io.Writer, hostAndPort string, authority []byte) error {
	_, err := fmt.Fprintf(stdout, `For position and offline pages, each phone installs this server's authority once:

  1. Open http://%s/ca.crt
  2. Android: Settings, search for "CA certificate", and choose the file.
     iPhone: Settings, Profile Downloaded, Install; then General, About, Certificate Trust Settings.
  3. Its SHA-256 fingerprint is % X

`, hostAndPort, sha256.Sum256(authority))
	return err
}
