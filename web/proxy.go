package web

import (
	"net/http"
	"net/netip"
	"slices"
	"strings"
)

// behindProxies sets RemoteAddr to the sender whom the trusted proxies name. It reads X-Forwarded-For from
// the end, and only as far as they wrote it: a sender can put anything before that.
func behindProxies(proxies []netip.Prefix, next http.Handler) http.Handler {
	trusted := func(address netip.Addr) bool {
		return slices.ContainsFunc(proxies, func(network netip.Prefix) bool { return network.Contains(address.Unmap()) })
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		peer, _ := netip.ParseAddrPort(r.RemoteAddr) // No network contains the zero address.
		if sender := peer.Addr(); trusted(sender) {
			for _, hop := range slices.Backward(strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")) {
				address, err := netip.ParseAddr(strings.TrimSpace(hop))
				if err != nil || !trusted(sender) {
					break
				}
				sender = address
			}
			r = r.WithContext(r.Context())
			r.RemoteAddr = netip.AddrPortFrom(sender, 0).String()
		}
		next.ServeHTTP(w, r)
	})
}
