// Package localca is a certificate authority for a network with no internet. Its name constraints let it
// vouch only for the server's own names, so a phone that trusts it is exposed to nothing else.
package localca

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/sha256"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

const (
	day               = 24 * time.Hour
	authorityLifetime = 3650 * day
	// Apple refuses a server's certificate that lasts much longer.
	serverLifetime = 397 * day
	// clockSlack is for phones whose clock is behind.
	clockSlack = 2 * day
)

// Issued is a server's certificate, followed by its authority's.
type Issued struct {
	Server tls.Certificate
	// Authority is the certificate to install on phones, in DER.
	Authority []byte
}

// Issue makes a certificate for host names and IP addresses. The authority is kept in dir: the same
// names get the same one, so phones install it once.
func Issue(dir string, names []string) (Issued, error) {
	hosts, err := parseNames(names)
	if err != nil {
		return Issued{}, err
	}
	authority, err := loadOrCreate(dir, hosts)
	if err != nil {
		return Issued{}, fmt.Errorf("the local authority in %s: %w", dir, err)
	}
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		return Issued{}, err
	}
	template := &x509.Certificate{
		Subject: pkix.Name{Organization: []string{"Battuta"}}, DNSNames: hosts.dns, IPAddresses: hosts.ips,
		NotBefore: time.Now().Add(-clockSlack), NotAfter: time.Now().Add(serverLifetime - clockSlack),
		KeyUsage: x509.KeyUsageDigitalSignature, ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth},
	}
	server, err := x509.CreateCertificate(rand.Reader, template, authority.Leaf, key.Public(), authority.PrivateKey)
	root := authority.Leaf.Raw
	return Issued{Server: tls.Certificate{Certificate: [][]byte{server, root}, PrivateKey: key}, Authority: root}, err
}

type hosts struct {
	// all lists both kinds, sorted.
	all []string
	dns []string
	ips []net.IP
}

// hostName needs a dot, since a constraint also admits every name beneath it, and "it" would admit a country.
var hostName = regexp.MustCompile(`^([a-z0-9]([a-z0-9-]*[a-z0-9])?\.)+[a-z]([a-z0-9-]*[a-z0-9])?$`)

func parseNames(names []string) (h hosts, _ error) {
	for _, name := range names {
		h.all = append(h.all, strings.ToLower(strings.TrimSpace(name)))
	}
	slices.Sort(h.all)
	if h.all = slices.Compact(h.all); len(h.all) == 0 {
		return h, errors.New("a local authority needs the name or address at which phones reach this server")
	}
	for _, name := range h.all {
		switch ip := net.ParseIP(name); {
		case ip != nil:
			h.ips = append(h.ips, ip)
		case hostName.MatchString(name):
			h.dns = append(h.dns, name)
		default:
			return h, fmt.Errorf("%q is neither an IP address nor a host name with a dot, such as battuta.internal", name)
		}
	}
	return h, nil
}

func loadOrCreate(dir string, h hosts) (tls.Certificate, error) {
	path := filepath.Join(dir, fmt.Sprintf("authority-%.6x.pem", sha256.Sum256([]byte(strings.Join(h.all, " ")))))
	stored, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		if stored, err = create(h); err == nil {
			err = errors.Join(os.MkdirAll(dir, 0o700), os.WriteFile(path+".new", stored, 0o600), os.Rename(path+".new", path))
		}
	}
	if err != nil {
		return tls.Certificate{}, err
	}
	return tls.X509KeyPair(stored, stored)
}

// create returns an authority's certificate and key in PEM.
func create(h hosts) ([]byte, error) {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		return nil, err
	}
	template := &x509.Certificate{
		Subject:   pkix.Name{CommonName: fmt.Sprintf("Battuta %.50s", h.all[0])},
		NotBefore: time.Now().Add(-clockSlack), NotAfter: time.Now().Add(authorityLifetime),
		IsCA: true, BasicConstraintsValid: true, MaxPathLenZero: true,
		KeyUsage: x509.KeyUsageCertSign, ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth},
	}
	constrain(template, h)
	certificate, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	if err != nil {
		return nil, err
	}
	secret, err := x509.MarshalPKCS8PrivateKey(key)
	return slices.Concat(
		pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate}),
		pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: secret}),
	), err
}

// constrain permits the hosts. A kind of name with no constraint would be unlimited, so each gets one that matches nothing real.
func constrain(authority *x509.Certificate, h hosts) {
	authority.PermittedDNSDomainsCritical = true
	authority.PermittedDNSDomains = append([]string{"invalid"}, h.dns...)
	for _, ip := range append([]net.IP{net.IPv4zero}, h.ips...) {
		if short := ip.To4(); short != nil {
			ip = short
		}
		authority.PermittedIPRanges = append(authority.PermittedIPRanges, &net.IPNet{IP: ip, Mask: net.CIDRMask(8*len(ip), 8*len(ip))})
	}
}
