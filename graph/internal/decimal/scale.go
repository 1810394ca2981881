package decimal

import "math"

// Shift multiplies x by 10^places, if the product fits.
func Shift(x, places int) (product int, ok bool) {
	for ; places > 0 && x != 0; places-- {
		if x > math.MaxInt/10 || x < -math.MaxInt/10 {
			return 0, false
		}
		x *= 10
	}
	return x, true
}

// RescaleAll multiplies weights by 10^places, which must fit, and reports whether any became 0.
func RescaleAll(weights []int, places int) (vanished bool) {
	for i, w := range weights {
		weights[i] = Rescale(w, places)
		vanished = vanished || w != 0 && weights[i] == 0
	}
	return vanished
}

// Rescale multiplies x by 10^places, which must fit, and rounds halves away from zero.
func Rescale(x, places int) int {
	if places >= 0 {
		x, _ = Shift(x, places)
		return x
	}
	for ; places < -1 && x != 0; places++ {
		x /= 10
	}
	return x/10 + x%10/5
}

// Room returns the most decimals at which d fits in an int.
func (d Number) Room() int {
	if d.Units == 0 {
		return MaxPlaces
	}
	for size := max(d.Units, -d.Units); size <= math.MaxInt/10; size *= 10 {
		d.Places++
	}
	return d.Places
}
