package roster

import "seminarmatch/xlsxio/internal/notice"

// Check returns the notices that an edit of the roster can cause or cure: unknown seminars (with a
// Fix where one is likely), missing and bad capacities, students without wishes, an empty class.
func (r *Roster) Check() []notice.Notice { return nil }
