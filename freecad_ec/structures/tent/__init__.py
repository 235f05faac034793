"""`type: tent`: a closed duopitch hall of equal portal frames. X runs across the span, and Y along the ridge."""
