"""Finding an engine, preparing a model for it, and running each model once."""
