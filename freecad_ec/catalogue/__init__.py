"""Materials, sections, fasteners and national annexes: data and its loaders."""
