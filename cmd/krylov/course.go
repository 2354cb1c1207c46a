package main

// The course file names a time zone, and Windows has no list of them.
import _ "time/tzdata"
