# shellcheck shell=bash
# Where the installed files go, for scripts/install and scripts/package. Paths are from the repository's root.

umask 022

fail() {
	echo "$*" >&2
	exit 1
}

# put MODE FILE TARGET. install replaces a running program safely; cp does not.
put() { mkdir -p "$(dirname "$3")" && install -m "$1" "$2" "$3"; }

# put_manual FOLDER
put_manual() {
	rm -rf "$1/docs"
	find README.md docs -type f | while read -r file; do put 644 "$file" "$1/$file"; done
}

# lay_out BINARY PREFIX
lay_out() {
	put 755 "$1" "$2/bin/battuta"
	put 644 packaging/battuta.1 "$2/share/man/man1/battuta.1"
	put_manual "$2/share/doc/battuta"
}

# put_unit FILE BIN_FOLDER
put_unit() {
	mkdir -p "$(dirname "$1")"
	sed "s|^ExecStart=/usr/bin/|ExecStart=$2/|" packaging/systemd/battuta.service >"$1"
}

# lay_out_service LIB_FOLDER BIN_FOLDER
lay_out_service() {
	put_unit "$1/systemd/system/battuta.service" "$2"
	put 644 packaging/systemd/sysusers.conf "$1/sysusers.d/battuta.conf"
}
