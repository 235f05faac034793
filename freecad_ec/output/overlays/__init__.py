"""Pictures of a result in the space of the model, which the 3D view shows and the report projects."""
