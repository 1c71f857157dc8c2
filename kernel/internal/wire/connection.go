// Package wire carries Jupyter's messages: the connection file, the five ZeroMQ sockets,
// framing and signatures.
//
// It accepts connections itself and uses zmq4 for each one alone, because that library's
// ready-made sockets hide subscriptions, let one silent or slow peer stall the others,
// allocate whatever length a stranger declares, and lose the last messages on closing.
package wire

import (
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"os"
	"strconv"
)

// Connection is a connection file: where the kernel listens, and how messages are signed.
type Connection struct {
	Transport   string `json:"transport"`
	IP          string `json:"ip"`
	ShellPort   int    `json:"shell_port"`
	ControlPort int    `json:"control_port"`
	StdinPort   int    `json:"stdin_port"`
	IOPubPort   int    `json:"iopub_port"`
	HBPort      int    `json:"hb_port"`
	Scheme      string `json:"signature_scheme"`
	Key         string `json:"key"`

	CurvePublicKey string `json:"curve_publickey,omitempty"`
	CurveSecretKey string `json:"curve_secretkey,omitempty"`
}

// ReadConnection reads and checks a connection file.
func ReadConnection(path string) (Connection, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return Connection{}, fmt.Errorf("cannot read the connection file: %w", err)
	}
	c := Connection{Transport: "tcp"}
	if err := json.Unmarshal(data, &c); err != nil {
		return Connection{}, fmt.Errorf("%s is not a Jupyter connection file: %w", path, err)
	}
	if err := c.check(); err != nil {
		return Connection{}, fmt.Errorf("%s: %w", path, err)
	}
	return c, nil
}

func (c Connection) check() error {
	switch {
	case c.CurvePublicKey != "" || c.CurveSecretKey != "":
		return errors.New("this kernel has no CURVE encryption; start it with transport encryption off, or use the ipc transport")
	case c.Transport != "tcp" && c.Transport != "ipc":
		return fmt.Errorf("the transport is %q, and must be tcp or ipc", c.Transport)
	case c.IP == "":
		return errors.New("ip is missing")
	case min(c.ShellPort, c.ControlPort, c.StdinPort, c.IOPubPort, c.HBPort) <= 0:
		return errors.New("shell_port, control_port, stdin_port, iopub_port and hb_port must all be given")
	}
	return nil
}

// Address returns the arguments of net.Listen or net.Dial for one of the five ports.
func (c Connection) Address(port int) (network, address string) {
	if c.Transport == "ipc" {
		return "unix", c.IP + "-" + strconv.Itoa(port)
	}
	host := c.IP
	if host == "*" {
		host = "0.0.0.0"
	}
	return "tcp", net.JoinHostPort(host, strconv.Itoa(port))
}

func (c Connection) listen(port int) (net.Listener, error) {
	network, address := c.Address(port)
	if network == "unix" {
		// A kernel that was killed leaves its socket file where the restarted one must bind.
		if info, err := os.Lstat(address); err == nil && info.Mode()&os.ModeSocket != 0 {
			_ = os.Remove(address)
		}
	}
	return net.Listen(network, address)
}
