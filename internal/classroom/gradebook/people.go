package gradebook

// This file tells who the rows of a roster are, in terms that hold from one export to the next.

import (
	"cmp"
	"fmt"
	"slices"
)

// Person is a row of a roster. Moodle numbers its participants anew for each
// assignment, so Key is a login or a name where there is one.
type Person struct{ Key, Name string }

func (r *Roster) person(row int) Person {
	logins := r.loginsOf(row)
	if r.worksheet != nil {
		logins = slices.DeleteFunc(logins, func(key string) bool { return key == login(r.at(row, r.worksheet.id)) })
	}
	for _, keys := range []struct {
		own []string
		all index
	}{{logins, r.logins}, {r.namesOf(row), r.names}} {
		if i := slices.IndexFunc(keys.own, func(key string) bool { return len(keys.all[key]) == 1 }); i >= 0 {
			return Person{keys.own[i], r.describe(row)}
		}
	}
	return Person{fmt.Sprint("#", cmp.Or(r.numberOf(row), fmt.Sprint(row))), r.describe(row)}
}

// Everyone returns the people of the roster, in its order.
func (r *Roster) Everyone() (people []Person) {
	for row, cells := range r.Rows {
		if !isPointsRow(cells) && r.describe(row) != "" {
			people = append(people, r.person(row))
		}
	}
	return people
}

// People returns those whom an author's work counts for.
func (r *Roster) People(a Author, class []Author) (people []Person) {
	for _, row := range r.match(a, class).rows {
		people = append(people, r.person(row))
	}
	return people
}
