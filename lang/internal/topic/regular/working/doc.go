// Package working turns the trace of a construction on regular languages into the words, tables
// and diagrams of a lecture. It has a file for each construction, written with package explain.
package working
