"""The records with operators, which `ops` lists."""
