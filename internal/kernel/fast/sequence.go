package fast

// This file lays the instructions of a function out in memory, one after the other.

import "cmp"

// layOut copies the instructions into one array, and lets those that can run the next one too.
// Each original becomes a jump to its copy.
func (t *translator) layOut() {
	var sequence []instruction
	places := map[*instruction]int{}
	for i, in := range t.instructions {
		places[in] = len(sequence)
		sequence = append(sequence, *in)
		if next := pastLabels(in.next); in.fallsThrough() && (i+1 == len(t.instructions) || next != t.instructions[i+1]) {
			sequence = append(sequence, wayTo(next)...)
		}
	}
	sequence = append(sequence, instruction{}) // so that even the last has one that follows
	copyOf := func(in *instruction) *instruction {
		if in = pastLabels(in); in == nil {
			return nil
		}
		return &sequence[places[in]]
	}
	for i := range sequence {
		in := &sequence[i]
		in.next, in.otherwise = copyOf(in.next), copyOf(in.otherwise)
		if in.fallsThrough() {
			in.code = cmp.Or(pairs[[2]opcode{in.code, in.following().code}], in.code)
		}
	}
	t.entry = copyOf(t.entry)
	for in, place := range places {
		*in = instruction{code: label, next: &sequence[place]}
	}
}

// wayTo returns a jump. If a branch comes soon after it, as at the head of a loop, it returns copies up to that.
func wayTo(target *instruction) (way []instruction) {
	for in := target; in != nil && len(way) < 4; in = pastLabels(in.next) {
		if way = append(way, *in); !in.fallsThrough() {
			return way
		}
	}
	return []instruction{{code: label, next: target}}
}

func pastLabels(in *instruction) *instruction {
	for in != nil && in.code == label {
		in = in.next
	}
	return in
}
