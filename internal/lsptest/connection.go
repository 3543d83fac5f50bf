package lsptest

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"strconv"
	"sync"
	"testing"
	"time"
)

// patience is how long a test waits for the server before it fails.
const patience = 60 * time.Second

// An Object is a JSON object.
type Object = map[string]any

// A Message is any from the server.
type Message struct {
	ID             json.RawMessage
	Method         string
	Params, Result json.RawMessage
	Error          *Error
}

// An Error is the failure of a request.
type Error struct {
	Code    int
	Message string
}

// A Connection exchanges messages with a server. It agrees to all that the server asks, unless Answer says otherwise.
type Connection struct {
	t       testing.TB
	writing sync.Mutex
	in      io.WriteCloser

	mu     sync.Mutex
	lastID int
	// news is closed and replaced when a message arrives.
	news    chan struct{}
	ended   error
	inbox   []Message
	answers map[string]any
	observe func(Message) (consumed bool)
}

func (c *Connection) read(out io.Reader) {
	reader := bufio.NewReader(out)
	for err := error(nil); err == nil; {
		var message Message
		message, err = readMessage(reader)
		c.mu.Lock()
		if message.Method != "" && message.ID != nil {
			go c.send(Object{"id": message.ID, "result": c.answers[message.Method]})
		}
		if c.ended = err; err == nil && !c.observe(message) {
			c.inbox = append(c.inbox, message)
		}
		close(c.news)
		c.news = make(chan struct{})
		c.mu.Unlock()
	}
}

// Answer sets the result of the server's requests with a method.
func (c *Connection) Answer(method string, result any) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.answers[method] = result
}

func readMessage(reader *bufio.Reader) (message Message, err error) {
	header, err := textproto.NewReader(reader).ReadMIMEHeader()
	if err != nil {
		return message, err
	}
	length, err := strconv.Atoi(header.Get("Content-Length"))
	if err != nil {
		return message, err
	}
	body := make([]byte, length)
	if _, err = io.ReadFull(reader, body); err == nil {
		err = json.Unmarshal(body, &message)
	}
	return message, err
}

// Frame puts the header before a message.
func Frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

// Write sends any bytes. If the server has ended, waiting for it says so.
func (c *Connection) Write(bytes string) {
	c.writing.Lock()
	defer c.writing.Unlock()
	_, _ = io.WriteString(c.in, bytes)
}

func (c *Connection) send(message Object) {
	message["jsonrpc"] = "2.0"
	if params, has := message["params"]; has && params == nil {
		delete(message, "params")
	}
	body, err := json.Marshal(message)
	if err != nil {
		panic(err)
	}
	c.Write(Frame(string(body)))
}

// Notify sends a notification.
func (c *Connection) Notify(method string, params any) {
	c.send(Object{"method": method, "params": params})
}

// Send sends a request without waiting, and returns its id.
func (c *Connection) Send(method string, params any) (id int) {
	c.mu.Lock()
	c.lastID++
	id = c.lastID
	c.mu.Unlock()
	c.send(Object{"id": id, "method": method, "params": params})
	return id
}

// until waits for a condition, which is tested under the lock. The failure names what was waited for.
func (c *Connection) until(what func() string, holds func() bool) {
	c.t.Helper()
	timeout := time.After(patience)
	c.mu.Lock()
	defer c.mu.Unlock()
	for !holds() {
		if c.ended != nil {
			c.t.Fatalf("the server's output ended (%v) before %s", c.ended, what())
		}
		news, late := c.news, false
		c.mu.Unlock()
		select {
		case <-news:
		case <-timeout:
			late = true
		}
		if c.mu.Lock(); late {
			c.t.Fatalf("waited in vain for %s", what())
		}
	}
}

// Take waits for a message that fits, and removes it from those that have arrived.
func (c *Connection) Take(what string, fits func(Message) bool) (found Message) {
	c.t.Helper()
	c.until(func() string { return what }, func() bool {
		for i, message := range c.inbox {
			if fits(message) {
				found, c.inbox = message, append(c.inbox[:i], c.inbox[i+1:]...)
				return true
			}
		}
		return false
	})
	return found
}

// Sent waits for a request or a notification of the server, and returns its parameters.
func (c *Connection) Sent(method string) json.RawMessage {
	c.t.Helper()
	return c.Take(method, func(m Message) bool { return m.Method == method }).Params
}

// Await waits for the answer to a request.
func (c *Connection) Await(id int) Message {
	c.t.Helper()
	written := strconv.Itoa(id)
	return c.Take("the answer to request "+written, func(m Message) bool { return m.Method == "" && string(m.ID) == written })
}

// Call sends a request, and waits for its answer.
func (c *Connection) Call(method string, params any) Message {
	c.t.Helper()
	return c.Await(c.Send(method, params))
}

// Decode reads JSON, or fails the test.
func Decode[T any](t testing.TB, encoded json.RawMessage) (value T) {
	t.Helper()
	if err := json.Unmarshal(encoded, &value); err != nil {
		t.Fatalf("cannot decode %s as %T: %v", encoded, value, err)
	}
	return value
}

// Ask sends a request, and decodes its result. An error fails the test.
func Ask[R any](e *Editor, method string, params any) R {
	e.t.Helper()
	answer := e.Call(method, params)
	if answer.Error != nil {
		e.t.Fatalf("%s fails with %d: %s", method, answer.Error.Code, answer.Error.Message)
	}
	return Decode[R](e.t, answer.Result)
}
