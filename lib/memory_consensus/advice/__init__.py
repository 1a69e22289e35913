"""Which design to take, as data. Start at `shortlist.advise`; `cli` puts the result into words."""
