"""The summary tables, made into a picture of the building: a `Design`."""
