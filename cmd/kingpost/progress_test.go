package main

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestALogShowsProgressEveryFewSeconds(t *testing.T) {
	var log strings.Builder
	var now time.Time
	report := progressInLines(&log, func() time.Time { return now })
	for done := 1; done <= 6; done++ {
		now = now.Add(2 * time.Second)
		report("sizing", done, 20)
	}
	assert.Equal(t, "sizing: 3 of about 20, after 6 s\nsizing: 6 of about 20, after 12 s\n", log.String())
}
