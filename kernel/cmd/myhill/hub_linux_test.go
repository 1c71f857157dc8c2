package main

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	jt "myhill/kernel/internal/jupytertest"
)

const (
	hubPassword = "pumping lemma"
	// This is from: openssl passwd -6 -salt myhill 'pumping lemma'
	hubPasswordHash = "$6$myhill$OosnVirBnO7hJMdCg85L6EGrcJW8x4o06P1DR/a1dCnuYNNIVWvRhWu/dcMiJTnDoeEv7vSFymOM1TLr4PTlX0"

	firstStudentID = 64100
	visitor        = "visitor" // has an account, but does not take the course
)

// hub is a real JupyterHub with the manual's settings, on loopback, whose users are Unix accounts.
type hub struct {
	t          testing.TB
	url, homes string
	process    *background
}

func startHub(t testing.TB, students ...string) hub {
	t.Helper()
	if os.Geteuid() != 0 {
		t.Skip("only root can run a program as two accounts")
	}
	u, prefix := anotherUser(t), filepath.Dir(filepath.Dir(needPython(t, "jupyterhub")))
	need(t, "configurable-http-proxy")
	// When this ends, so does every process that the hub has started.
	u.wrapper = []string{need(t, "unshare"), "--mount", "--pid", "--fork", "--mount-proc", "--kill-child"}
	if o := u.try("", "true"); o.status != 0 {
		t.Skipf("this system lets no test have accounts of its own: %s", o.stderr)
	}
	jt.Must(t, os.Chmod(u.work, 0o755))
	u.writeAccounts(students)

	settings := regexp.MustCompile("(?s)```python\n(# jupyterhub_config.py.*?)```").
		FindStringSubmatch(readFile(t, top+"/docs/jupyterhub.md"))
	if settings == nil {
		t.Fatal("docs/jupyterhub.md has no jupyterhub_config.py")
	}
	installed, ports := wheel(t), jt.Ports(t, 4+len(students)) // one student may start twice
	u.write("jupyterhub_config.py", settings[1]+fmt.Sprintf(`
ports = map(int, %q.split())
c.JupyterHub.bind_url = f"http://127.0.0.1:{next(ports)}"
c.JupyterHub.hub_bind_url = f"http://127.0.0.1:{next(ports)}"
c.ConfigurableHTTPProxy.api_url = f"http://127.0.0.1:{next(ports)}"
c.Spawner.args += %q.split()
`, strings.Trim(fmt.Sprint(ports), "[]"), strings.Join(labOptions[3:], " ")))

	cmd := u.command("sh", absolute(t, "testdata/hub.sh"), prefix, installed)
	cmd.Cancel = func() error { return cmd.Process.Kill() }
	h := hub{t: t, url: fmt.Sprint("http://127.0.0.1:", ports[0]), homes: filepath.Join(u.work, "home"), process: u.start(cmd)}
	h.await("JupyterHub answers", func() bool {
		response, err := http.Get(h.url + "/hub/health")
		return err == nil && response.Body.Close() == nil && response.StatusCode == http.StatusOK
	})
	return h
}

// await needs no deadline, as the hub is ended if it takes too long.
func (h hub) await(what string, holds func() bool) {
	h.t.Helper()
	for ; !holds(); time.Sleep(250 * time.Millisecond) {
		if h.process.ended() {
			h.t.Fatalf("the hub ended before %s", what)
		}
	}
}

func (u *user) writeAccounts(students []string) {
	passwd, shadow := "root:x:0:0::/root:/bin/sh\n", "root:*:::::::\n"
	group := "root:x:0:\nautomata:x:64099:" + strings.Join(students, ",") + "\n"
	for i, name := range append(students[:len(students):len(students)], visitor) {
		id, home := firstStudentID+i, filepath.Join(u.work, "home", name)
		passwd += fmt.Sprintf("%[1]s:x:%[2]d:%[2]d::/home/%[1]s:/bin/sh\n", name, id)
		shadow += fmt.Sprintf("%s:%s:::::::\n", name, hubPasswordHash)
		group += fmt.Sprintf("%s:x:%d:\n", name, id)
		jt.Must(u.t, os.MkdirAll(filepath.Dir(home), 0o755))
		jt.Must(u.t, os.Mkdir(home, 0o700))
		jt.Must(u.t, os.Chown(home, id, id))
	}
	u.write("passwd", passwd)
	u.write("shadow", shadow)
	u.write("group", group)
}

// processes returns all that the hub has started.
func (h hub) processes() []int {
	found := []int{h.process.Process.Pid}
	for i := 0; i < len(found); i++ {
		found = append(found, children(found[i])...)
	}
	return found
}

func isMyhill(pid int) bool {
	name, _ := os.ReadFile(fmt.Sprintf("/proc/%d/comm", pid))
	return string(name) == "myhill\n"
}

// myhillsOf returns the kernels and layout workers of the nth student.
func (h hub) myhillsOf(n int) (found []int) {
	for _, pid := range h.processes() {
		if isMyhill(pid) && strings.HasPrefix(status(pid, "Uid"), fmt.Sprint(firstStudentID+n)) {
			found = append(found, pid)
		}
	}
	return found
}

func TestJupyterHubServesTwoAccounts(t *testing.T) {
	t.Parallel()
	chromium := need(t, "chromium")
	h := startHub(t, "ada", "emil")
	_, err := h.logIn(visitor)
	wantIn(t, fmt.Sprint(err), "403")

	students := h.enrol("ada", "emil")
	for i, s := range students {
		k, err := s.startKernel()
		jt.Must(t, err)
		run := func(code string) string {
			shown, err := k.run(code)
			return fmt.Sprint(err, shown)
		}
		wantIn(t, run("T"), "the cell failed") // nobody else's names are here
		wantIn(t, run(tangle(1, tangled)+`export(T, "mine.pdf")`), "<nil>", "<img")
		file, err := os.Stat(filepath.Join(h.homes, s.name, "mine.pdf"))
		jt.Must(t, err)
		want(t, file.Sys().(*syscall.Stat_t).Uid, fmt.Sprint(firstStudentID+i))
		other := students[1-i].name
		wantIn(t, run(`include("/home/`+other+`/myhill-notebooks/a.fa")`), "the cell failed", "permission")
		wantIn(t, fmt.Sprint(s.call("GET", "/user/"+other+"/api/contents", nil)), "403")
		want(t, len(h.myhillsOf(i)), "2")
		wantIn(t, filesIn(t, filepath.Join(h.homes, s.name, ".local/share/jupyter/runtime")), "-ipc-1")
	}

	// Stopping a server ends its kernels and no others, and starting it again keeps what was edited.
	ada, emil := students[0], students[1]
	kernels, tour := h.myhillsOf(1), filepath.Join(h.homes, emil.name, "myhill-notebooks", "01-tour.ipynb")
	jt.Must(t, os.WriteFile(tour, []byte("my edits"), 0o644))
	jt.Must(t, emil.call("DELETE", "/hub/api/users/emil/server", nil))
	for _, pid := range kernels {
		wantGone(t, "the kernel of a stopped server", pid)
	}
	want(t, len(h.myhillsOf(0)), "2")
	h.await("the server has stopped", func() bool { return emil.state() == "stopped" })
	h.enrol(emil.name)
	want(t, readFile(t, tour), "my edits")

	p := newPage(t, chromium)
	jt.Must(t, chromedp.Do(p.ctx, chromedp.Navigate(h.url)))
	p.until(`document.forms[0].password`)
	p.value(fmt.Sprintf(`const form = document.forms[0];
		form.username.value = %q; form.password.value = %q; setTimeout(() => form.submit())`, ada.name, hubPassword))
	p.until(`(s => s.kernelDisplayName == "Automata (Myhill)" && s.kernelDisplayStatus == "idle")` +
		`(jupyterapp.shell.currentWidget.sessionContext)`)
	want(t, p.value(`jupyterapp.shell.currentWidget.context.path`), "myhill-notebooks/01-tour.ipynb")
	p.wantHighlighting()
	page := p.value(`fetch("/user/ada/nbconvert/html/myhill-notebooks/01-tour.ipynb?sanitize_html=true&_xsrf=" +
		document.cookie.match(/_xsrf=([^;]*)/)[1]).then(r => r.text())`)
	wantIn(t, page, "<table style=", "<img alt=")
	wantNotIn(t, page, "&lt;table")
}
