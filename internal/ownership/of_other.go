//go:build !unix

package ownership

import "errors"

// Of fails on a system whose files have no numbered owners.
func Of(string) (uid, gid int, err error) { return 0, 0, errors.ErrUnsupported }
