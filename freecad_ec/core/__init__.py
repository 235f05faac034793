"""Units, parameter fields, formulas, check records and plain solids."""
