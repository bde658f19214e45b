"""Each option declared once, a typed record for each command, project files and manifests."""
