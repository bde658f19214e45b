"""An editor for each model format: IDF, epJSON, OSM, eppy and OpenStudio's bindings."""
