// Package sizing searches for the least of many choices that passes, where to try one is slow.
//
// It knows nothing of steel. A choice that has been tried gives a forecast of the others, as if the forces stayed the
// same. The least choice that the forecast passes is found and tried in full, until the two agree. Since the forces do
// change, choices that the forecast just fails are then tried too, until a budget of trials is spent. Only a trial ever
// accepts a choice.
package sizing
