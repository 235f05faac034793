"""The joints of timber and CLT: one module a kind."""
