"""What sheets are made of: a canvas in millimetres, views of the model, tables, and their layout on paper."""
