// Package versioned reads the JSON of stored formats, each of which carries its version.
package versioned

import (
	"encoding/json"
	"errors"
	"fmt"
)

// A Newer is the error for a file that a later release wrote.
type Newer struct{ Found, Latest int }

func (n Newer) Error() string {
	return fmt.Sprintf("this is format %d, and this pramlab reads up to %d: use a later one", n.Found, n.Latest)
}

// Decode fills into from a JSON object whose field "format" is at most latest. It looks at
// the version first, as another's fields may have other types.
func Decode[Document any](text []byte, latest int, into *Document) error {
	var header struct{ Format int }
	switch err := json.Unmarshal(text, &header); {
	case err != nil:
		return err
	case header.Format > latest:
		return Newer{header.Format, latest}
	case header.Format < 1:
		return errors.New("it has no format version")
	}
	return json.Unmarshal(text, into)
}
