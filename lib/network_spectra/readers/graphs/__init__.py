"""Formats that declare nodes and edges: GraphML, GEXF, GML, JSON, Pajek and METIS."""
