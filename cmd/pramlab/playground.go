package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"
)

func playgroundCommand() *cobra.Command {
	var port uint16
	c := &cobra.Command{
		Use:   "playground DIR",
		Short: "Serve the playground to this machine's browser",
		Long: `Playground serves the site that playground/build wrote to DIR, on the loopback
address alone, until Ctrl-C. Programs run in the browser, not in this command.`,
		Example: "  playground/build site && pramlab playground site\n  pramlab playground site --port 0",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("pramlab playground needs one folder, which playground/build wrote")
			}
			return nil
		},
		RunE: func(c *cobra.Command, args []string) error {
			site, err := openSite(args[0])
			if err != nil {
				return err
			}
			defer site.Close()
			listener, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", port))
			if err != nil {
				return fmt.Errorf("%w; choose another with --port, or 0 for any", err)
			}
			server := &http.Server{Handler: siteHandler(site.FS()), ReadHeaderTimeout: time.Minute}
			defer context.AfterFunc(c.Context(), func() { _ = server.Close() })()
			fmt.Fprintf(c.OutOrStdout(), "serving http://%s/ until Ctrl-C\n", listener.Addr())
			if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
				return err
			}
			return nil
		},
	}
	// A browser keeps drafts by port, so the default is a fixed one.
	c.Flags().Uint16Var(&port, "port", 7726, "listen on port `N`, or on any for 0")
	return c
}

func openSite(dir string) (*os.Root, error) {
	site, err := os.OpenRoot(dir)
	if err != nil {
		return nil, fmt.Errorf("%w; in a clone, playground/build DIR writes the site", err)
	}
	for _, name := range []string{"index.html", "engine.bin"} {
		if _, err := site.Stat(name); err != nil {
			_ = site.Close()
			return nil, fmt.Errorf("%s is no playground, as it lacks %s; in a clone, playground/build DIR writes one", dir, name)
		}
	}
	return site, nil
}

// siteHandler serves the plain files at the top of a folder. It answers only to this
// machine's own names, lest a page from elsewhere point its name here and read them.
func siteHandler(site fs.FS) http.Handler {
	files := http.FileServerFS(site)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		host, _, _ := strings.Cut(r.Host, ":")
		name := strings.TrimPrefix(r.URL.Path, "/")
		switch info, err := fs.Stat(site, name); {
		case host != "127.0.0.1" && host != "localhost":
			http.Error(w, "open the playground as 127.0.0.1 or localhost", http.StatusForbidden)
		case name != "" && (err != nil || !info.Mode().IsRegular() || name[0] == '.' || strings.ContainsAny(name, `/\`)):
			http.NotFound(w, r)
		default:
			w.Header().Set("Cache-Control", "no-cache")
			files.ServeHTTP(w, r)
		}
	})
}
