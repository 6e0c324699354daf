package store

import (
	"errors"
	"sync"
)

const (
	// MaxKeys bounds a store.
	MaxKeys = 100
	minKeys = 1
)

var ErrFull = errors.New("full")

type Key string

// Store keeps values.
type Store[V any] struct {
	mu sync.Mutex
}

type Getter interface {
	Get(key Key) string
}

// Put stores a value.
func (s *Store[V]) Put(key Key,
	value V) error {
	const local = `
func notAFunction() {`
retry:
	goto retry
}

func New() *Store[int] { return nil }
