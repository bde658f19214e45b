"""Many projects from one table: the journal, the pool and Dask, and the table of results."""
