// Package files writes exports. A write is all or nothing, and never destroys what a person wrote:
// each file carries a stamp that shows whether it has been edited since.
package files

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// Save stamps data, if the format that path names has comments, and writes it, making missing folders.
// Unless overwrite is set, it replaces a different file only if that file's stamp is intact.
// Its errors are written for the user.
func Save(path string, data []byte, overwrite bool) error {
	kind, stamped := formatOf(path)
	if stamped {
		data = kind.stamp(data)
	}
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved // a link stays a link
	}
	old, err := os.Stat(target)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return explain(path, replace(target, data, nil))
	case err != nil:
		return explain(path, err)
	case old.IsDir():
		return fmt.Errorf("cannot write %q: it is a folder; choose another name", path)
	case !old.Mode().IsRegular():
		return fmt.Errorf("cannot write %q: it is not an ordinary file; choose another name", path)
	}
	if !overwrite {
		content, err := os.ReadFile(target)
		switch {
		case err != nil:
			return explain(path, err)
		case bytes.Equal(kind.canonical(content), kind.canonical(data)):
			return nil
		case !stamped:
			return refuse(path, "exists, and its format cannot show who wrote it")
		case !kind.intact(content):
			return refuse(path, "exists, and was written or edited by someone other than Myhill")
		case old.Mode().Perm()&0o200 == 0:
			return refuse(path, "is read-only")
		}
	}
	return explain(path, replace(target, data, old))
}

func refuse(path, reason string) error {
	return fmt.Errorf("%q %s; choose another name, or replace it with overwrite=true", path, reason)
}

// replace writes a file beside path and renames it, so that path is never half written.
// The new file takes the permissions of old, if there is one.
func replace(path string, data []byte, old fs.FileInfo) error {
	folder := filepath.Dir(path)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	// Not os.CreateTemp, which would leave the file unreadable to the user's group whatever the umask.
	draft, err := os.OpenFile(filepath.Join(folder, ".myhill-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		_ = draft.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if _, err = draft.Write(data); err == nil {
		err = draft.Sync()
	}
	if closing := draft.Close(); err == nil {
		err = closing
	}
	if err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		_ = os.Remove(draft.Name()) // the first error is the one to report
	}
	return err
}

// explain words a failure of the file system without the name of the draft, which the user never sees.
func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	cause := err
	if inner := errors.Unwrap(err); inner != nil {
		cause = inner
	}
	reason := cause.Error()
	switch {
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EDQUOT):
		reason = "the disk is full; free some space and try again"
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		reason = "permission is denied or the folder is read-only; choose a folder that you can write to"
	case errors.Is(err, syscall.ENOTDIR):
		reason = "a part of that path is a file, not a folder; choose another folder"
	}
	return fmt.Errorf("cannot write %q: %s", path, reason)
}
