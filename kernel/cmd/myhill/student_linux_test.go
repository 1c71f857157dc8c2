package main

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"

	jt "myhill/kernel/internal/jupytertest"
)

// student uses a hub as a browser's scripts do. Its methods return errors, so that a class can work at once.
type student struct {
	hub
	name   string
	header http.Header
}

// logIn fills in the hub's form, and then asks for a token.
func (h hub) logIn(name string) (student, error) {
	jar, _ := cookiejar.New(nil) // it fails only on bad options
	browser := &http.Client{Jar: jar}
	xsrf := func() string {
		pages, _ := url.Parse(h.url + "/hub/")
		for _, cookie := range jar.Cookies(pages) {
			if cookie.Name == "_xsrf" {
				return cookie.Value
			}
		}
		return ""
	}
	if err := into(nil)(browser.Get(h.url + "/hub/login")); err != nil {
		return student{}, err
	}
	form := url.Values{"username": {name}, "password": {hubPassword}, "_xsrf": {xsrf()}}
	if err := into(nil)(browser.PostForm(h.url+"/hub/login?next=/hub/home", form)); err != nil {
		return student{}, err
	}
	var granted struct{ Token string }
	tokens := h.url + "/hub/api/users/" + name + "/tokens?_xsrf=" + url.QueryEscape(xsrf())
	err := into(&granted)(browser.Post(tokens, "application/json", nil))
	return student{h, name, http.Header{"Authorization": {"token " + granted.Token}}}, err
}

// into returns a reader of responses, which decodes one into answer unless that is nil.
func into(answer any) func(*http.Response, error) error {
	return func(response *http.Response, err error) error {
		if err != nil {
			return err
		}
		defer func() { _ = response.Body.Close() }()
		body, err := io.ReadAll(response.Body)
		if response.StatusCode >= http.StatusBadRequest {
			return fmt.Errorf("%s: %s: %.300s", response.Request.URL.Path, response.Status, body)
		}
		if err != nil || answer == nil {
			return err
		}
		return json.Unmarshal(body, answer)
	}
}

func (s student) call(method, path string, answer any) error { return s.send(method, path, "", answer) }

func (s student) send(method, path, body string, answer any) error {
	request, err := http.NewRequestWithContext(s.t.Context(), method, s.url+path, strings.NewReader(body))
	if err != nil {
		return err
	}
	request.Header = s.header
	return into(answer)(http.DefaultClient.Do(request))
}

// state says whether the student's server is "stopped", "pending" or "ready".
func (s student) state() string {
	var user struct{ Server, Pending string }
	jt.Must(s.t, s.call("GET", "/hub/api/users/"+s.name, &user))
	switch {
	case user.Pending != "":
		return "pending"
	case user.Server != "":
		return "ready"
	}
	return "stopped"
}

// enrol logs students in at once, and waits until their servers are ready.
func (h hub) enrol(names ...string) []student {
	h.t.Helper()
	students := make([]student, len(names))
	jt.Must(h.t, together(len(names), func(i int) (err error) {
		if students[i], err = h.logIn(names[i]); err != nil {
			return err
		}
		return students[i].call("POST", "/hub/api/users/"+names[i]+"/server", nil)
	}))
	for _, s := range students {
		h.await(s.name+"'s server starts", func() bool { return s.state() != "pending" })
		if s.state() != "ready" {
			h.t.Fatalf("%s's server did not start", s.name)
		}
	}
	return students
}

func together(count int, work func(int) error) (err error) {
	outcomes := make(chan error)
	for i := range count {
		go func() { outcomes <- work(i) }()
	}
	for range count {
		err = errors.Join(err, <-outcomes)
	}
	return err
}

// hubKernel is a kernel that is reached through the proxy and the student's server.
type hubKernel struct {
	ctx    context.Context
	socket *websocket.Conn
}

func (s student) startKernel() (hubKernel, error) {
	var started struct{ ID string }
	kernels := "/user/" + s.name + "/api/kernels"
	if err := s.send("POST", kernels, `{"name": "myhill"}`, &started); err != nil {
		return hubKernel{}, err
	}
	ctx, options := s.t.Context(), &websocket.DialOptions{HTTPHeader: s.header}
	socket, _, err := websocket.Dial(ctx, s.url+kernels+"/"+started.ID+"/channels", options)
	if err == nil {
		socket.SetReadLimit(-1)
		s.t.Cleanup(func() { _ = socket.CloseNow() })
	}
	return hubKernel{ctx, socket}, err
}

// run returns all that a cell shows, once the kernel has replied and is idle.
func (k hubKernel) run(code string) (string, error) {
	id := rand.Text()
	err := wsjson.Write(k.ctx, k.socket, jt.Object{
		"channel": "shell", "parent_header": jt.Object{}, "metadata": jt.Object{},
		"header":  jt.Object{"msg_id": id, "msg_type": "execute_request", "session": id, "version": "5.3"},
		"content": jt.Object{"code": code, "stop_on_error": false},
	})
	var shown strings.Builder
	reply, idle := "", false
	for err == nil && (reply == "" || !idle) {
		var m struct {
			Parent struct {
				ID string `json:"msg_id"`
			} `json:"parent_header"`
			Content struct {
				Status, Evalue string
				State          string `json:"execution_state"`
				Data           jt.Object
			}
		}
		if err = wsjson.Read(k.ctx, k.socket, &m); m.Parent.ID == id {
			html, _ := m.Content.Data["text/html"].(string)
			shown.WriteString(html + m.Content.Evalue)
			reply, idle = reply+m.Content.Status, idle || m.Content.State == "idle"
		}
	}
	if err == nil && reply != "ok" {
		err = fmt.Errorf("the cell failed: %.300s", shown.String())
	}
	return shown.String(), err
}
